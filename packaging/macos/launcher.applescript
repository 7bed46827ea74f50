-- Finder hands files to an app as Apple events, which the window library does not pass on. So the app
-- is this script. It gives the files to `recto --reuse`, which makes them tabs of the running window, or
-- starts one.

on run
	showFiles({})
end run

on open chosen
	showFiles(chosen)
end open

on showFiles(chosen)
	set commandLine to quoted form of (POSIX path of (path to me) & "Contents/Helpers/recto") & " --reuse"
	repeat with oneFile in chosen
		set commandLine to commandLine & " " & quoted form of (POSIX path of oneFile)
	end repeat
	-- A login shell sets the PATH on which Open in Editor looks for an editor. If the call fails, its
	-- message is shown in a dialog.
	do shell script "/bin/zsh -lc " & quoted form of ("exec " & commandLine)
end showFiles
