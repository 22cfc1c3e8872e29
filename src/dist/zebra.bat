@echo off
rem Runs zebra. ZEBRA_OPTS holds further options for Java, such as -Xmx4g.
setlocal DisableDelayedExpansion
set "ZEBRA_JAVA=java.exe"
if defined JAVA_HOME set "ZEBRA_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if exist "%ZEBRA_JAVA%" goto run
if not defined JAVA_HOME where /q java.exe && goto run
echo Error: cannot find "%ZEBRA_JAVA%". Install Java 17 or later, or correct JAVA_HOME. 1>&2
exit /b 1

:run
rem These shorten the time that Java spends compiling; the launcher for other systems says how.
set "ZEBRA_JIT=-XX:Tier4InvocationThreshold=25000 -XX:Tier4MinInvocationThreshold=3000 -XX:Tier4CompileThreshold=75000 -XX:Tier4BackEdgeThreshold=2000000 -XX:InlineSmallCode=500 -XX:FreqInlineSize=50 -XX:CompileCommand=quiet -XX:CompileCommand=CompileThresholdScaling,org.zebraphotoz.fit.kernel.Simd*::*,0.1"
"%ZEBRA_JAVA%" --add-modules=jdk.incubator.vector -Xlog:disable -Xlog:all=warning:stderr %ZEBRA_JIT% %ZEBRA_OPTS% -jar "%~dp0..\zebra.jar" %*
exit /b %ERRORLEVEL%
