@echo off
rem Without the --, Electron quits when anything follows an argument like lesson:ID.
"%~dp0..\frustum-lab.exe" -- %*
