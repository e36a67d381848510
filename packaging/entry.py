"""Where the built program starts."""

import os
import sys

from diin_app.cli import main
from diin_app.folders import data_folder

# PyInstaller points matplotlib at a new folder on every start, so it would list the fonts again.
os.environ["MPLCONFIGDIR"] = str(data_folder() / "matplotlib")
sys.exit(main())
