; The installer, which cross.sh builds. It installs for one user, and so needs no administrator. It offers Recto
; under Open With, and leaves the default program to the user.

Target amd64-unicode
ManifestDPIAware true
RequestExecutionLevel user
SetCompressor /SOLID lzma

!include LogicLib.nsh
!include MUI2.nsh
!include WinMessages.nsh
!include WordFunc.nsh

Name Recto
OutFile "${OUTPUT}"
BrandingText "Recto ${VERSION}"
InstallDir "$LOCALAPPDATA\Programs\Recto"

!define CLASSES Software\Classes
!define LISTING Software\Microsoft\Windows\CurrentVersion\Uninstall\Recto
InstallDirRegKey HKCU "${LISTING}" InstallLocation

VIProductVersion "${VERSION}.0"
VIAddVersionKey ProductName Recto
VIAddVersionKey FileDescription "Recto Setup"
VIAddVersionKey FileVersion "${VERSION}"
VIAddVersionKey LegalCopyright "The Recto authors"

!define MUI_ICON recto.ico
!define MUI_UNICON recto.ico
!define MUI_COMPONENTSPAGE_NODESC
!define MUI_FINISHPAGE_RUN "$INSTDIR\recto.exe"
!insertmacro MUI_PAGE_COMPONENTS
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

!macro EachExtension deed
  !insertmacro ${deed} .md
  !insertmacro ${deed} .markdown
  !insertmacro ${deed} .mmd
  !insertmacro ${deed} .mdown
  !insertmacro ${deed} .mkd
  !insertmacro ${deed} .mdx
  !insertmacro ${deed} .qmd
  !insertmacro ${deed} .Rmd
  !insertmacro ${deed} .textpack
  !insertmacro ${deed} .opml
!macroend

!macro Offer extension
  WriteRegStr HKCU "${CLASSES}\${extension}\OpenWithProgids" Recto.Markdown ""
!macroend

!macro Withdraw extension
  DeleteRegValue HKCU "${CLASSES}\${extension}\OpenWithProgids" Recto.Markdown
!macroend

; A program that is running cannot be replaced or removed. To find that out first leaves the old version whole.
!macro AwaitClosing program
  ${DoWhile} ${FileExists} "$INSTDIR\${program}"
    ClearErrors
    FileOpen $0 "$INSTDIR\${program}" a
    ${IfNot} ${Errors}
      FileClose $0
      ${Break}
    ${EndIf}
    ${If} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "Recto is running. Close it, and any editor that uses it, then choose Retry." /SD IDCANCEL IDCANCEL`
      Abort "Recto is still running, so nothing was changed."
    ${EndIf}
  ${Loop}
!macroend

; Tells Explorer to look at the file types and the PATH again.
!macro Announce
  System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)"
  SendMessage ${HWND_BROADCAST} ${WM_SETTINGCHANGE} 0 "STR:Environment" /TIMEOUT=1000
!macroend

Section Recto
  SectionIn RO
  !insertmacro AwaitClosing recto.exe
  !insertmacro AwaitClosing recto.com
  SetOutPath "$INSTDIR"
  File /r "${FILES}/*"
  WriteUninstaller "$INSTDIR\uninstall.exe"
  CreateShortcut "$SMPROGRAMS\Recto.lnk" "$INSTDIR\recto.exe"

  WriteRegStr HKCU "${LISTING}" DisplayName Recto
  WriteRegStr HKCU "${LISTING}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${LISTING}" DisplayIcon "$INSTDIR\recto.exe"
  WriteRegStr HKCU "${LISTING}" Publisher "The Recto authors"
  WriteRegStr HKCU "${LISTING}" InstallLocation "$INSTDIR"
  WriteRegStr HKCU "${LISTING}" UninstallString '"$INSTDIR\uninstall.exe"'
  WriteRegStr HKCU "${LISTING}" QuietUninstallString '"$INSTDIR\uninstall.exe" /S'
  WriteRegDWORD HKCU "${LISTING}" EstimatedSize ${KILOBYTES}
  WriteRegDWORD HKCU "${LISTING}" NoModify 1
  WriteRegDWORD HKCU "${LISTING}" NoRepair 1

  WriteRegStr HKCU "${CLASSES}\Recto.Markdown" "" "Markdown document"
  WriteRegStr HKCU "${CLASSES}\Recto.Markdown\DefaultIcon" "" "$INSTDIR\recto.exe,0"
  WriteRegStr HKCU "${CLASSES}\Recto.Markdown\shell\open\command" "" '"$INSTDIR\recto.exe" --reuse "%1"'
  !insertmacro EachExtension Offer
SectionEnd

Section "Open in Recto, for folders"
  WriteRegStr HKCU "${CLASSES}\Directory\shell\Recto" "" "Open in Recto"
  WriteRegStr HKCU "${CLASSES}\Directory\shell\Recto" Icon "$INSTDIR\recto.exe,0"
  WriteRegStr HKCU "${CLASSES}\Directory\shell\Recto\command" "" '"$INSTDIR\recto.exe" --reuse "%1"'
SectionEnd

; Gives the user's PATH in $0, without Recto's folder. NSIS cuts a string at 1,024 characters, so the error flag
; is set for a PATH that could not be written back whole.
!macro PathWithoutRecto
  StrCpy $1 0
  System::Call 'advapi32::RegGetValueW(p 0x80000001, w "Environment", w "Path", i 0x1000ffff, p 0, p 0, *i r1r1)'
  StrLen $2 ";;;$INSTDIR"
  IntOp $1 $1 / 2
  IntOp $1 $1 + $2
  ReadRegStr $0 HKCU Environment Path
  ${WordReplace} ";$0;" ";$INSTDIR;" ";" "+" $0
  StrCpy $0 $0 -1 1
  ClearErrors
  ${IfThen} $1 >= ${NSIS_MAX_STRLEN} ${|} SetErrors ${|}
!macroend

Section "Add to PATH, for editors and terminals"
  !insertmacro PathWithoutRecto
  ${If} ${Errors}
    MessageBox MB_ICONINFORMATION "Your PATH is too long for this installer to change. Please add $INSTDIR to it yourself." /SD IDOK
  ${ElseIf} $0 == ""
    WriteRegExpandStr HKCU Environment Path "$INSTDIR"
  ${Else}
    WriteRegExpandStr HKCU Environment Path "$0;$INSTDIR"
  ${EndIf}
SectionEnd

Section -Announce
  !insertmacro Announce
SectionEnd

; The settings and themes stay.
Section Uninstall
  !insertmacro AwaitClosing recto.exe
  !insertmacro AwaitClosing recto.com
  !include "${REMOVE}"
  Delete "$INSTDIR\uninstall.exe"
  RMDir "$INSTDIR"
  Delete "$SMPROGRAMS\Recto.lnk"

  !insertmacro EachExtension Withdraw
  DeleteRegKey HKCU "${CLASSES}\Recto.Markdown"
  DeleteRegKey HKCU "${CLASSES}\Directory\shell\Recto"
  !insertmacro PathWithoutRecto
  ${IfNot} ${Errors}
    WriteRegExpandStr HKCU Environment Path $0
  ${EndIf}
  DeleteRegKey HKCU "${LISTING}"
  !insertmacro Announce
SectionEnd
