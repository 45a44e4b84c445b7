@echo off
rem The command line of the installed app. A console does not wait for Afterglow.exe itself, or lend it its input.
setlocal
set ELECTRON_RUN_AS_NODE=1
"%~dp0..\Afterglow.exe" "%~dp0..\resources\app.asar\dist\afterglow.js" %*
exit /b %errorlevel%
