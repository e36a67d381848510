; A per-user installer, which needs no administrator. Build dist\diin first, then: iscc diin.iss
#define Program SourcePath + "..\..\dist\diin"
#define Version GetStringFileInfo(Program + "\diin.exe", "ProductVersion")

[Setup]
AppId={{6E0B2F5C-5D0B-4B57-9C53-0D1140D11405}
AppName=DIIN
AppVersion={#Version}
DefaultDirName={autopf}\DIIN
DisableProgramGroupPage=yes
PrivilegesRequired=lowest
ArchitecturesAllowed=x64compatible
ArchitecturesInstallIn64BitMode=x64compatible
ChangesAssociations=yes
OutputDir=..\..\dist
OutputBaseFilename=diin-{#Version}-windows-setup
SetupIconFile=..\..\resources\icons\diin.ico
UninstallDisplayIcon={app}\diin-window.exe

[Languages]
Name: "en"; MessagesFile: "compiler:Default.isl"
Name: "es"; MessagesFile: "compiler:Languages\Spanish.isl"

[CustomMessages]
en.ProjectFile=DIIN project
es.ProjectFile=Proyecto de DIIN

[Tasks]
Name: "desktopicon"; Description: "{cm:CreateDesktopIcon}"; Flags: unchecked

[InstallDelete]
; An upgrade must not leave an earlier version's libraries behind.
Type: filesandordirs; Name: "{app}\_internal"

[Files]
Source: "{#Program}\*"; DestDir: "{app}"; Flags: recursesubdirs ignoreversion

[Icons]
Name: "{autoprograms}\DIIN"; Filename: "{app}\diin-window.exe"
Name: "{autodesktop}\DIIN"; Filename: "{app}\diin-window.exe"; Tasks: desktopicon

[Registry]
Root: HKA; Subkey: "Software\Classes\.diin"; ValueType: string; ValueData: "DIIN.Project"; Flags: uninsdeletekey
Root: HKA; Subkey: "Software\Classes\DIIN.Project"; ValueType: string; ValueData: "{cm:ProjectFile}"; Flags: uninsdeletekey
Root: HKA; Subkey: "Software\Classes\DIIN.Project\DefaultIcon"; ValueType: string; ValueData: "{app}\diin-window.exe,0"
Root: HKA; Subkey: "Software\Classes\DIIN.Project\shell\open\command"; ValueType: string; ValueData: """{app}\diin-window.exe"" ""%1"""

[Run]
Filename: "{app}\diin-window.exe"; Description: "{cm:LaunchProgram,DIIN}"; Flags: nowait postinstall skipifsilent
