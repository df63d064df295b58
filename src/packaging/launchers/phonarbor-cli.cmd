@echo off
rem Runs a command. Code page 65001 lets the console show phonetic letters.
setlocal
set "JAVA=%~dp0runtime\bin\java.exe"
if not exist "%JAVA%" set "JAVA=java"
set PHONARBOR_ARGUMENTS=%*
chcp 65001 >nul
"%JAVA%" -jar "%~dp0phonarbor.jar" %*
exit /b %ERRORLEVEL%
