@echo off
rem Opens a command prompt in which "isolith" is known. Nothing outside that window is changed.
set "PATH=%~dp0;%PATH%"
cd /d "%USERPROFILE%"
echo Type "isolith demo" for a first model, or "isolith --help" for the commands.
cmd /k
