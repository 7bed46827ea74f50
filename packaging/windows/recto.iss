; The installer. It offers Recto for Markdown files under Open With, and leaves the default to the user.

[Setup]
AppId=Recto
AppName=Recto
AppVersion={#Version}
AppPublisher=The Recto authors
SourceDir=..\..
OutputDir=dist
OutputBaseFilename=recto-{#Version}-setup
SetupIconFile=packaging\windows\recto.ico
UninstallDisplayIcon={app}\recto.exe
DefaultDirName={autopf}\Recto
DisableProgramGroupPage=yes
PrivilegesRequired=lowest
ArchitecturesInstallIn64BitMode=x64compatible
ChangesAssociations=yes

[Files]
Source: "dist\windows\recto.exe"; DestDir: "{app}"; Flags: ignoreversion
Source: "dist\windows\recto.com"; DestDir: "{app}"; Flags: ignoreversion
Source: "dist\windows\third-party-licences.txt"; DestDir: "{app}"
Source: "dist\windows\completions\_recto.ps1"; DestDir: "{app}"
Source: "LICENSE"; DestDir: "{app}"
Source: "README.md"; DestDir: "{app}"
Source: "docs\*"; DestDir: "{app}\docs"

[Icons]
Name: "{autoprograms}\Recto"; Filename: "{app}\recto.exe"

[Registry]
Root: HKA; Subkey: "Software\Classes\Recto.Markdown"; ValueType: string; ValueData: "Markdown document"; Flags: uninsdeletekey
Root: HKA; Subkey: "Software\Classes\Recto.Markdown\DefaultIcon"; ValueType: string; ValueData: "{app}\recto.exe,0"
Root: HKA; Subkey: "Software\Classes\Recto.Markdown\shell\open\command"; ValueType: string; ValueData: """{app}\recto.exe"" ""%1"""
Root: HKA; Subkey: "Software\Classes\.md\OpenWithProgids"; ValueType: string; ValueName: "Recto.Markdown"; ValueData: ""; Flags: uninsdeletevalue
Root: HKA; Subkey: "Software\Classes\.markdown\OpenWithProgids"; ValueType: string; ValueName: "Recto.Markdown"; ValueData: ""; Flags: uninsdeletevalue
Root: HKA; Subkey: "Software\Classes\.mmd\OpenWithProgids"; ValueType: string; ValueName: "Recto.Markdown"; ValueData: ""; Flags: uninsdeletevalue
Root: HKA; Subkey: "Software\Classes\.mdown\OpenWithProgids"; ValueType: string; ValueName: "Recto.Markdown"; ValueData: ""; Flags: uninsdeletevalue
Root: HKA; Subkey: "Software\Classes\.mkd\OpenWithProgids"; ValueType: string; ValueName: "Recto.Markdown"; ValueData: ""; Flags: uninsdeletevalue
Root: HKA; Subkey: "Software\Classes\.mdx\OpenWithProgids"; ValueType: string; ValueName: "Recto.Markdown"; ValueData: ""; Flags: uninsdeletevalue
Root: HKA; Subkey: "Software\Classes\.qmd\OpenWithProgids"; ValueType: string; ValueName: "Recto.Markdown"; ValueData: ""; Flags: uninsdeletevalue
Root: HKA; Subkey: "Software\Classes\.Rmd\OpenWithProgids"; ValueType: string; ValueName: "Recto.Markdown"; ValueData: ""; Flags: uninsdeletevalue
Root: HKA; Subkey: "Software\Classes\.textpack\OpenWithProgids"; ValueType: string; ValueName: "Recto.Markdown"; ValueData: ""; Flags: uninsdeletevalue
Root: HKA; Subkey: "Software\Classes\.opml\OpenWithProgids"; ValueType: string; ValueName: "Recto.Markdown"; ValueData: ""; Flags: uninsdeletevalue
