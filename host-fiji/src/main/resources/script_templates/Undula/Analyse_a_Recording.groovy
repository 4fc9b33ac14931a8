// Runs a pipeline on one channel of a file, and writes the tables, the figure and the report.
#@ org.undula.UndulaService undula
#@ File (label = "Recording") input
#@ String (label = "Channel, by name or column number") channel
#@ String (label = "Steps", value = "detrend | sst | ridge") steps
#@ File (label = "Folder for the results", style = "directory") output

result = undula.run(steps, undula.open(input, [channel: channel]))
result.warnings().each { println "Warning: $it" }
undula.save(result, output).each { println "Wrote ${it.fileName}" }
return
