import sys

from diin_app.cli import main

sys.exit(main())
