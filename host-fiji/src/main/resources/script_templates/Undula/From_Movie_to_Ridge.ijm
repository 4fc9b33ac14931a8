// Follows the beat of one cell in the sample movie, and writes the results.
#@ File (label = "Folder for the results", style = "directory") output

run("Sample Movie of Two Cells");
makeOval(124, 36, 40, 40);
run("Signal from ROIs...", "rois=selection");
run("Detrend Signal...", "method=linear");
run("SST...", "order=2");
run("Find Ridges...", "count=1");
run("Save Results and Report...", "folder=[" + output + "]");
