@echo off
rem Opens the window, with the Java in this folder if there is one.
setlocal
set "JAVA=%~dp0runtime\bin\javaw.exe"
if not exist "%JAVA%" set "JAVA=javaw"
set PHONARBOR_ARGUMENTS=%*
start "" "%JAVA%" -XX:MaxRAMPercentage=50 -jar "%~dp0phonarbor.jar" %*
