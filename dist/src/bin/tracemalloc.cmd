@echo off
rem Runs lib\tracemalloc.jar. It uses no blocks, which a bracket in a path would end.
setlocal

if not defined JAVA_HOME goto onPath
set "java=%JAVA_HOME:"=%\bin\java.exe"
if exist "%java%" goto run
>&2 echo tracemalloc: JAVA_HOME has no bin\java.exe; point it at a JDK 17 or later
exit /b 2

:onPath
for %%j in (java.exe) do set "java=%%~$PATH:j"
if defined java goto run
>&2 echo tracemalloc: java is not on the PATH; install a JDK 17 or later, or set JAVA_HOME
exit /b 2

:run
"%java%" -jar "%~dp0..\lib\tracemalloc.jar" %*
exit /b %ERRORLEVEL%
