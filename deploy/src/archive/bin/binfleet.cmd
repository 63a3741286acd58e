@echo off
rem Runs binfleet on a Java runtime of version 17 or later.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
"%JAVA%" -version >nul 2>&1 || (
  echo binfleet: java was not found; install Java 17 or later, or set JAVA_HOME 1>&2
  exit /b 2
)
"%JAVA%" -XX:+UseSerialGC %JAVA_OPTS% "-Dbinfleet.stack=%~dp0..\stack\quarkus-run.jar" -jar "%~dp0..\cli\binfleet-cli.jar" %*
exit /b %ERRORLEVEL%
