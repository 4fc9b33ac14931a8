@echo off
rem Runs Undula from the jars beside this file.
rem UNDULA_PLUGINS names folders of extra plugin jars, with ; between, and JAVA_OPTS reaches the JVM.
setlocal DisableDelayedExpansion

set "UNDULA_JAVA=java"
if defined JAVA_HOME set "UNDULA_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if exist "%UNDULA_JAVA%" goto found
where /q java || goto missing
set "UNDULA_JAVA=java"

:found
set "UNDULA_PATH=%~dp0lib\*"
if not defined UNDULA_PLUGINS goto run
set "UNDULA_REST=%UNDULA_PLUGINS:"=%"

:next
for /f "eol=| tokens=1* delims=;" %%A in ("%UNDULA_REST%") do (
  set "UNDULA_PATH=%UNDULA_PATH%;%%A\*"
  set "UNDULA_REST=%%B"
  if not "%%B"=="" goto next
)

:run
rem Undula writes UTF-8, so the console is switched to that for the length of the run.
set "UNDULA_PAGE="
for /f "tokens=2 delims=:." %%P in ('chcp 2^>nul') do set "UNDULA_PAGE=%%P"
if defined UNDULA_PAGE chcp 65001 <nul >nul
"%UNDULA_JAVA%" -XX:MaxRAMPercentage=60 -XX:G1HeapRegionSize=1m -XX:GCTimeRatio=2 -XX:+IgnoreUnrecognizedVMOptions -XX:FreqInlineSize=100 --add-exports=java.base/jdk.internal.module=ALL-UNNAMED "-Dundula.lib=%~dp0lib" %JAVA_OPTS% -cp "%UNDULA_PATH%" org.undula.app.Main %*
set "UNDULA_STATUS=%ERRORLEVEL%"
if defined UNDULA_PAGE chcp %UNDULA_PAGE% <nul >nul
exit /b %UNDULA_STATUS%

:missing
echo undula: Java was not found. Install Java, version 17 or later. 1>&2
exit /b 1
