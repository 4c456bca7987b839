@echo off
rem Starts icaflow on Windows, from a checkout or from the unpacked package.
setlocal
set "ROOT=%~dp0"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"

set "MAJOR=0"
set "VECTOR="
for /f "tokens=1,2 delims=@" %%a in ('""%JAVA%" --list-modules 2>nul"') do (
  if "%%a"=="java.base" for /f "delims=.-" %%v in ("%%b") do set "MAJOR=%%v"
  if "%%a"=="jdk.incubator.vector" set "VECTOR=--add-modules=jdk.incubator.vector"
)
if %MAJOR% LSS 17 goto no_java

set "JARS=%ROOT%lib\*"
if not exist "%ROOT%pom.xml" goto start

rem In a checkout, Maven finds out what is stale. It builds apart from its own folder, as under scripts/build.
call mvn -q -B -f "%ROOT%pom.xml" -Dquick -Dbuild.folder=target/windows compile dependency:copy-dependencies ^
  -DincludeScope=runtime 1>&2
if errorlevel 1 goto no_build
set "JARS=%ROOT%target\windows\classes;%ROOT%target\windows\dependency\*"

:start
set "OPTIONS=-XX:-UsePerfData -Dfile.encoding=UTF-8 -Djava.awt.headless=true %VECTOR%"
if %MAJOR% GEQ 24 set "OPTIONS=%OPTIONS% --enable-native-access=ALL-UNNAMED --sun-misc-unsafe-memory-access=allow"
set JAVA_OPTS 2>nul | findstr /r /c:"-XX:+Use[A-Za-z0-9]*GC" >nul || set "OPTIONS=%OPTIONS% -XX:+UseParallelGC"
"%JAVA%" %OPTIONS% %JAVA_OPTS% -cp "%JARS%" org.icaflow.cli.Main %*
exit /b %ERRORLEVEL%

:no_java
echo error: Java 17 or later was not found. Install it, or point JAVA_HOME at it. 1>&2
exit /b 2

:no_build
echo error: The build failed. A checkout needs a JDK and Maven 3.8 or later. 1>&2
exit /b 2
