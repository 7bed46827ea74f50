# Builds dist\recto-VERSION-setup.exe. Needs Rust and Inno Setup 6.3 or later, with iscc on the PATH.
#
# A Windows program either has a console, which Explorer then opens beside the window, or has none,
# and then a shell neither waits for it nor shows what it prints. So Recto is built both ways. Explorer
# starts recto.exe, and for the word `recto` a shell prefers recto.com.
$ErrorActionPreference = 'Stop'
Set-Location "$PSScriptRoot\..\.."

function Invoke-Checked {
    $program, $rest = $args
    & $program @rest
    if ($LASTEXITCODE -ne 0) { throw "$args failed" }
}

$stage = 'dist\windows'
New-Item -ItemType Directory -Force $stage | Out-Null

Invoke-Checked cargo build --locked --release --package recto --package recto-packaging
Invoke-Checked target\release\recto-packaging.exe $stage
Copy-Item target\release\recto.exe "$stage\recto.com"
Invoke-Checked cargo build --locked --release --package recto --package recto-packaging --features recto/no-console
Copy-Item target\release\recto.exe "$stage\recto.exe"

$version = (& "$stage\recto.com" --version).Split(' ')[1]
Invoke-Checked iscc "/DVersion=$version" packaging\windows\recto.iss
