@echo off
rem Runs Lanelight on the Java 25 that JAVA_HOME or PATH names. LANELIGHT_JAVA_OPTS holds any further options for Java.
setlocal
set "ROOT=%~dp0.."
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -version 2>&1 | findstr /r /c:"version .2[5-9]" /c:"version .[3-9][0-9]" >nul
if errorlevel 1 (
  echo lanelight: no Java 25 found. Install one from https://adoptium.net, and set JAVA_HOME to it. 1>&2
  exit /b 2
)
set "CACHE=%LOCALAPPDATA%\lanelight"
if defined LANELIGHT_CACHE set "CACHE=%LANELIGHT_CACHE%"
if "%CACHE%"=="off" set "CACHE="
rem Java refuses to start with two garbage collectors, so G1 is asked for only if the user has chosen none.
set "GC=-XX:+UseG1GC"
set | findstr /b /i "JAVA_TOOL_OPTIONS= JDK_JAVA_OPTIONS= _JAVA_OPTIONS= LANELIGHT_JAVA_OPTS=" | findstr "+UseSerialGC +UseParallelGC +UseZGC +UseShenandoahGC +UseEpsilonGC" >nul && set "GC="
rem The tuned options are only for the Java versions that are tested, since another version may have removed one of them.
set OPTIONS="@%ROOT%\scripts\plain-java-options" --add-modules=jdk.incubator.vector
for /f "usebackq" %%V in ("%ROOT%\scripts\tested-java-versions") do (
  "%JAVA%" -version 2>&1 | findstr /r /c:"version .%%V[^0-9]" >nul && set OPTIONS="@%ROOT%\scripts\java-options" %GC%
)
"%JAVA%" %OPTIONS% "-Dlanelight.home=%ROOT%" "-Dlanelight.cache=%CACHE%" %LANELIGHT_JAVA_OPTS% -cp "%ROOT%\lib\*" dev.lanelight.internal.cli.Main %*
exit /b %ERRORLEVEL%
