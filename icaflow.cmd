@echo off
rem Starts icaflow on Windows, from a checkout or from the unpacked package. It follows the Unix launcher, but has not
rem been tried on Windows.
setlocal
set "ROOT=%~dp0"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
if exist "%ROOT%runtime\bin\java.exe" set "JAVA=%ROOT%runtime\bin\java.exe"

set "MAJOR=0"
set "HAS_VECTOR="
for /f "tokens=1,2 delims=@" %%a in ('""%JAVA%" --list-modules 2>nul"') do (
  if "%%a"=="java.base" for /f "delims=.-" %%v in ("%%b") do set "MAJOR=%%v"
  if "%%a"=="jdk.incubator.vector" set "HAS_VECTOR=yes"
)
if %MAJOR% LSS 17 goto no_java
if defined JAVA_OPTS "%JAVA%" %JAVA_OPTS% -version >nul 2>nul || goto bad_options

set "JVM=%ROOT%lib"
set "JARS=%ROOT%lib\*"
if "%~1"=="ui" set "JARS=%JARS%;%ROOT%lib\ui\*"
if not exist "%ROOT%pom.xml" goto options

rem In a checkout, Maven finds out what is stale. It builds apart from its own folder, as under scripts/build.
call mvn -q -B -f "%ROOT%pom.xml" -Dquick -Dbuild.folder=target/windows compile dependency:copy-dependencies ^
  -DincludeScope=runtime 1>&2
if errorlevel 1 goto no_build
set "JVM=%ROOT%src\main\jvm"
set "JARS=%ROOT%target\windows\classes;%ROOT%target\windows\dependency\*"

:options
set OPTIONS="@%JVM%\java.options"
rem Java prints a notice whenever it has the vector module, so only the commands that compute at length get it.
if defined HAS_VECTOR for %%c in (run resume replay predict) do if "%~1"=="%%c" set OPTIONS=%OPTIONS% "@%JVM%\vector.options"
if %MAJOR% GEQ 24 set OPTIONS=%OPTIONS% --enable-native-access=ALL-UNNAMED --sun-misc-unsafe-memory-access=allow
set | findstr /r /c:"^[A-Z_]*JAVA[A-Z_]*=.*-XX:+Use[A-Za-z0-9]*GC" >nul || set OPTIONS=%OPTIONS% -XX:+UseParallelGC
set | findstr /r /c:"^[A-Z_]*JAVA[A-Z_]*=.*-XX:+Use[A-Za-z0-9]*GC" /c:"^[A-Z_]*JAVA[A-Z_]*=.*-Xm[nsx]" /c:"^[A-Z_]*JAVA[A-Z_]*=.*RAM" >nul || set OPTIONS=%OPTIONS% "@%JVM%\heap.options"

rem Shifting leaves the whole list of arguments as it is.
:next_argument
if "%~1"=="--spark" goto spark
if "%~1"=="" goto no_spark
shift
goto next_argument

:spark
set OPTIONS=%OPTIONS% "@%JVM%\spark.options"
if defined SPARK_HOME set "JARS=%SPARK_HOME%\jars\*;%JARS%"
goto start

:no_spark
set OPTIONS=%OPTIONS% "-XX:CompilerDirectivesFile=%JVM%\compiler-directives.json"

:start
"%JAVA%" %OPTIONS% "-Dicaflow.launcher=%~f0" %JAVA_OPTS% -cp "%JARS%" org.icaflow.app.cli.Main %*
exit /b %ERRORLEVEL%

:no_java
echo error: Java 17 or later was not found. Install it, or point JAVA_HOME at it. 1>&2
exit /b 2

:bad_options
echo error: Java does not start. Check JAVA_OPTS. It says: 1>&2
"%JAVA%" %JAVA_OPTS% -version 1>&2
exit /b 2

:no_build
echo error: The build failed. A checkout needs a JDK and Maven 3.8 or later. 1>&2
exit /b 2
