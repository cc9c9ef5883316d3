<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="de" sourcelanguage="en">
  <extra-note>Model-translated. No native speaker has reviewed it.</extra-note>
  <context>
    <name>hsdenoise</name>
    <message>
      <location filename="../provider/provider.py" />
      <source>Hyperspectral Denoise needs scipy. Install it with the package manager that installed QGIS (python3-scipy on Debian and Ubuntu), or name a Python that has it in the provider's settings.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../provider/settings.py" />
      <source>Memory for a job (MB)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../provider/settings.py" />
      <source>Threads (0 for one for each core)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../provider/settings.py" />
      <source>Python interpreter (empty for that of QGIS)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../provider/workflow.py" />
      <source>Clip, repair, denoise and assess</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../provider/workflow.py" />
      <source>Models</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../provider/workflow.py" />
      <source>hyperspectral,denoise,destripe,model,workflow,clip</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../provider/workflow.py" />
      <source>Clips a raster to an extent, repairs its stripes, dead lines and impulses, and denoises it. The report shows the noise and the defects that the clipped part had.

To change a step, open this file in the model designer, and save your own copy: {path}</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/auto.py" />
      <source>Denoise (automatic)</source>
      <translation>Entrauschen (automatisch)</translation>
    </message>
    <message>
      <location filename="../algorithms/auto.py" />
      <source>automatic,clean,destripe,stripes,dead lines,impulses,MNF,SNR</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/auto.py" />
      <source>Removes noise, stripes, dead lines and impulses from a hyperspectral raster. Start here: it needs no parameters, and the log says what it estimated.

It measures the noise, including its correlation between neighbouring bands and pixels, finds the spectral components that rise above it, and filters groups of similar patches together.

To judge the result, ask for the report or the residual. The residual should show no ground features. If it does, lower the strength.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/base.py" />
      <source>The job was cancelled.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/bayesshrink.py" />
      <source>BayesShrink wavelets, band by band</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/bayesshrink.py" />
      <source>BayesShrink,wavelets,soft threshold,single band,panchromatic</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/bayesshrink.py" />
      <source>Shrinks each band's wavelet details by thresholds estimated for each subband.

Choose it for a single band, or for bands that have little in common. On a hyperspectral cube, the methods that use the spectrum remove far more noise.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/compare.py" />
      <source>Compare with a reference</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/compare.py" />
      <source>compare,quality,score,PSNR,SSIM,ISNR,SNR,spectral angle,SAM,ERGAS,RMSE</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/compare.py" />
      <source>Scores a raster against a clean reference: PSNR, SSIM and ISNR by band, their means, SNR, spectral angle and ERGAS.

Values are compared after scale and offset, where all the rasters have one. A band's peak is the range of the reference's valid values. The summary figures are also outputs, on which a model can branch.

Without a clean reference, ask the denoiser for its report instead.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/dictionary.py" />
      <source>Dictionary learning</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/dictionary.py" />
      <source>dictionary,sparse coding,K-SVD,SuKro,ODCT,OMP,eigen-images,low rank</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/dictionary.py" />
      <source>Reduces the cube to a few eigen-images, and rebuilds every patch of each from as few atoms of a dictionary as fit it within the noise.

Choose it for strong Gaussian noise in textured scenes such as towns. The fixed dictionary is quick; the learned ones gain about 0.2 dB. The cleaner the scene, the longer it takes. Repair stripes and impulses first.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/entry.py" />
      <source>Denoise</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/entry.py" />
      <source>Low-rank and nonlocal</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/entry.py" />
      <source>Classic</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/entry.py" />
      <source>Assess</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/hyres.py" />
      <source>Low rank and wavelets (HyRes)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/hyres.py" />
      <source>HyRes,wavelets,SURE,sparse,subspace</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/hyres.py" />
      <source>Finds the spectral components that rise above the noise, and thresholds the wavelet coefficients of each. The rank and the thresholds are those of the least estimated error.

Choose it as a quick baseline for Gaussian noise that needs no tuning. Under heavy noise, sharp edges may ring. It does not mend stripes or impulses.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/lrmr.py" />
      <source>Low-rank matrix recovery (LRMR)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/lrmr.py" />
      <source>LRMR,GoDec,robust PCA,sparse,impulses,dead lines,stripes</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/lrmr.py" />
      <source>Splits each block of pixels into a low-rank part, which is kept, a sparse part and noise. Overlapping blocks are averaged.

Choose it as the established baseline for mixed noise: impulses, stripes and dead lines on top of Gaussian noise. It takes small, rare targets for outliers too. If dead lines survive, lower the rank. If the residual shows ground features, raise it.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/lrsnl.py" />
      <source>Low-rank spectral nonlocal (LRSNL)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/lrsnl.py" />
      <source>LRSNL,nonlocal means,low rank,patches,impulses,edges</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/lrsnl.py" />
      <source>Cleans every small patch by a low-rank fit, then averages each pixel with those nearby whose patches are alike over all bands.

Choose it for noisy scenes of large, even fields with sharp borders. It assumes nothing about the scene as a whole. In textured or fairly clean scenes few patches are alike, and it removes less than the automatic method. It weakens impulses and dead lines, but does not remove them: repair them first.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/mnf.py" />
      <source>Minimum noise fraction (MNF)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/mnf.py" />
      <source>MNF,maximum noise fraction,noise-adjusted PCA,NAPC,dark frame,SNR</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/mnf.py" />
      <source>Transforms the spectra into components ordered by signal-to-noise ratio, keeps the best, and transforms back, all in one step.

Choose it when speed matters most, when pixels must not be mixed with their neighbours, or to match an established workflow. It leaves the noise that lies in the kept components, erases features that few pixels hold, and does not mend stripes or impulses.

Give a rank or a least signal-to-noise ratio, or leave both empty. Given both, it keeps the fewer components.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/mog.py" />
      <source>Low rank with mixed noise (MoG)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/mog.py" />
      <source>MoG,mixture of Gaussians,Bayesian,robust PCA,low rank,impulses,stripes,dead lines,endmembers</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/mog.py" />
      <source>Explains every spectrum by a few endmembers, and what is left by a mixture of Gaussians. Values that fall to the broad Gaussians, such as impulses, stripes and dead lines, are rebuilt from the pixel's other bands. The log gives the rank and the mixture.

Choose it where the noise is of several kinds or of an unknown kind, and no pixel may be mixed with its neighbours. A feature that only a few pixels have is removed as an outlier, so do not use it before looking for small targets.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/nlm.py" />
      <source>Non-local means, band by band</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/nlm.py" />
      <source>NLM,non-local means,nonlocal,patches,single band,panchromatic</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/nlm.py" />
      <source>Replaces each value by a mean of those nearby whose surroundings look alike.

Choose it for a single band with sharp edges or repeating patterns. On a hyperspectral cube, the methods that use the spectrum are quicker and remove far more noise.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/nlsspca.py" />
      <source>Nonlocal spectral-spatial PCA</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/nlsspca.py" />
      <source>NLSSPCA,nonlocal,PCA,principal components,Mahalanobis,edges</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/nlsspca.py" />
      <source>Stacks each spectrum with the most similar ones in a window, keeps the leading principal components of the stacks, and recombines the spectra by their similarity.

Choose it for Gaussian noise in scenes of distinct, even materials such as fields, whose borders it keeps sharp. In finely textured scenes spectral-spatial PCA does better. Repair stripes and impulses first.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/noise.py" />
      <source>Assess noise</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/noise.py" />
      <source>SNR,sigma,bad bands,stripes,dead lines,rank,HySime,GENE-AH,eigenvalues,MNF,quality</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/noise.py" />
      <source>Shows what is wrong with a scene: the noise and SNR of each band, which bands have stripes, dead lines or impulses, and which hold next to nothing. It needs no reference.

It also plots the eigenvalues, estimates the rank in several ways, and says which method to try, and why. The rank is an output, which a model can pass to a denoiser.

Run it on your input. On a result, it sees only the noise that is still independent between bands.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/parameters.py" />
      <source>HTML files (*.html)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/parameters.py" />
      <source>CSV files (*.csv)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/repair.py" />
      <source>Repair stripes, dead lines and impulses</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/repair.py" />
      <source>destripe,stripes,banding,dead lines,bad pixels,hot pixels,impulses,spikes,fill holes</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/repair.py" />
      <source>Finds and repairs stripes, dead or stuck lines, impulses and hot or cold pixels. Every value that it does not flag comes out unchanged, so random noise stays.

Choose it to put before another method, or where only defects may be touched. The automatic method already includes it.

Each kind of defect can be switched off. The log says what was found, and the flags raster where.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/sample.py" />
      <source>Create a sample scene</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/sample.py" />
      <source>sample,example,demo,synthetic,test data</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/sample.py" />
      <source>Writes a small synthetic scene of fields, woods, water and a village, so that you can try the methods without data of your own.

It holds reflectance from 410 to 2426 nm, with noise that varies by band, and with stripes, dead lines and impulses in a few bands. The landscape and its spectra are made up, so it will not match a map.

Ask for the clean sample too, and you can score any result against it.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/simulate.py" />
      <source>Add simulated noise</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/simulate.py" />
      <source>simulate,degrade,Gaussian,Poisson,photon,salt and pepper,impulses,stripes,dead lines,SNR</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/simulate.py" />
      <source>Adds Gaussian, uniform or photon noise, stripes, impulses or dead lines to a raster.

Use it to find the best method for your kind of ground: add noise like your sensor's to a clean scene, denoise it, and compare the result with the clean scene.

The kinds combine, and the same seed gives the same noise. Nodata, masked pixels and constant bands stay as they are.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/slrank.py" />
      <source>Intracluster structured low rank (SLrank)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/slrank.py" />
      <source>SLrank,clusters,k-means,singular values,Bayesian</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/slrank.py" />
      <source>Clusters the pixels, and shrinks each cluster's singular values by a sparse prior that is learned from the cluster.

Choose it for Gaussian noise in scenes of many distinct materials. It is nearly as quick as MNF, removes more, and blurs no edges. It does not mend stripes or impulses.

It follows the abstract of its paper, so its results may differ from the authors'.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/snl.py" />
      <source>Spectral nonlocal means (SNL)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/snl.py" />
      <source>SNL,nonlocal means,patches,edges</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/snl.py" />
      <source>Averages each pixel with those nearby whose patches are alike over all bands. All bands share the weights, so every result is a mixture of measured spectra.

Choose it where that matters, or to see what the precleaning of LRSNL adds. LRSNL usually removes more noise, and takes longer.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/spatialpca.py" />
      <source>Spatial PCA</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/spatialpca.py" />
      <source>PCA,principal components,patches,band by band,single band</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/spatialpca.py" />
      <source>Keeps the leading principal components of each band's small patches, and averages the overlaps. It also works on a single band.

Choose it as a baseline, or where bands must not affect each other. It makes no use of the spectrum, so on hyperspectral scenes it is among the weakest methods.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/spectralpca.py" />
      <source>Spectral PCA</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/spectralpca.py" />
      <source>PCA,principal components,truncate,spectral,low rank</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/spectralpca.py" />
      <source>Keeps the leading principal components of the spectra and transforms back.

Choose it for a quick result in which no pixel is mixed with its neighbours, or for very small rasters. The noise within the kept components stays, and rare spectra may be lost with the others.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/sspca.py" />
      <source>Spectral-spatial PCA</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/sspca.py" />
      <source>SSPCA,PCA,principal components,patches</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/sspca.py" />
      <source>Stacks the spectra of each small patch, keeps the leading principal components of the stacks, and averages the overlaps.

Choose it for Gaussian noise when you want more than spectral PCA gives at almost its speed. It is one linear filter for the whole scene, so it softens faint edges a little. Repair stripes and impulses first.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/tv.py" />
      <source>Adaptive total variation (TV)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/tv.py" />
      <source>TV,total variation,SSAHTV,edges,piecewise constant</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/tv.py" />
      <source>Flattens the image while it keeps the edges that the bands share. Noisy bands and flat ground are smoothed most.

Choose it for uniform fields with sharp borders, such as before a segmentation. It wipes out fine texture, and turns gentle slopes into steps.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/values.py" />
      <source>QGIS reads a list of bands with commas as band 0, and bands count from 1. Separate them with semicolons, as in {name}="{example}", or repeat {name} for each band.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/values.py" />
      <source>{name} is not a raster layer. Choose one.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/values.py" />
      <source>{name} is a web, database or virtual layer ({provider}), not a raster file. Save it as a GeoTIFF first, with Export &gt; Save As.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/values.py" />
      <source>{name} was opened with GDAL open options, which could change its values. Add it again without them, or save it as a GeoTIFF first.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/vbm3d.py" />
      <source>Block matching across bands (VBM3D)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/vbm3d.py" />
      <source>VBM3D,BM3D,block matching,collaborative filtering,nonlocal</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/vbm3d.py" />
      <source>Treats the bands as the frames of a video. Alike blocks from neighbouring bands are filtered together, first by a threshold and then by a Wiener filter.

Choose it for a raster of few bands, or to compare with the literature. On a hyperspectral cube it is slower than the low-rank methods and removes less, because it sees only a few bands at a time.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/wavelet3d.py" />
      <source>Wavelet shrinkage in 3D</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/wavelet3d.py" />
      <source>wavelets,3D,soft threshold,Daubechies</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/wavelet3d.py" />
      <source>Transforms the cube into wavelets along the spectrum and across the image, and shrinks the coefficients by thresholds estimated for each subband.

Choose it as a quick baseline that assumes no low rank, only smooth spectra. The bands must be in the order of their wavelengths. Narrow absorption features lose depth.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/wiener.py" />
      <source>Adaptive Wiener filter, band by band</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/wiener.py" />
      <source>Wiener,Lee,local mean,smooth,single band,panchromatic</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../algorithms/wiener.py" />
      <source>Pulls each value towards the mean of its window: fully where the window holds only noise, and hardly at all at edges.

Choose it for a single band, or for a raster too small for any other method. On a hyperspectral cube, the methods that use the spectrum remove far more noise.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/cli/arguments.py" />
      <source>{problem}. See `{command} --help`.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/cli/arguments.py" />
      <source>Removes noise from hyperspectral rasters. For example:</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/cli/arguments.py" />
      <source>algorithms:</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/cli/arguments.py" />
      <source>There is no algorithm {name}; the nearest is {near}</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/cli/arguments.py" />
      <source>Name an algorithm first: one of {known}</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/cli/arguments.py" />
      <source>advanced</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/cli/arguments.py" />
      <source>Print only warnings, errors and results.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/cli/arguments.py" />
      <source>Of the log and reports: en or de.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/cli/arguments.py" />
      <source>many scenes</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/cli/arguments.py" />
      <source>Each result is named after its input. In the paths of other outputs, {name} stands for that name. A scene that fails does not stop the rest.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/cli/arguments.py" />
      <source>Where to write the results.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/cli/arguments.py" />
      <source>Of the results. Default: tif.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/cli/arguments.py" />
      <source>Skip scenes that are finished.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/cli/arguments.py" />
      <source>From {low:.10g} to {high:.10g}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/cli/arguments.py" />
      <source>Default: {value}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/cli/command.py" />
      <source>Warning: {text}</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/cli/command.py" />
      <source>Error: {text}</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/cli/command.py" />
      <source>Reading rasters needs GDAL's Python bindings, which {python} lacks. Install them with `apt install python3-gdal` (and make the environment with --system-site-packages) or `conda install gdal`. hsdenoise.core works on arrays without them.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/cli/command.py" />
      <source>Finished before, and skipped.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/cli/command.py" />
      <source>Scenes done: {done}, skipped: {skipped}, failed: {failed}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/cli/jobs.py" />
      <source>There are too many paths: {paths}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/cli/jobs.py" />
      <source>For many scenes, add --output-dir FOLDER.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/cli/jobs.py" />
      <source>With --output-dir, the path of {option} must hold {field}, as in {example}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/cli/jobs.py" />
      <source>Name at least one input raster.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/cli/jobs.py" />
      <source>The result of {scene} would be {path}, which is taken by {other}. Choose another folder, or give scenes of the same name a run each.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/cluster.py" />
      <source>Several Dask workers died on the same tile. Give each more memory, or fewer threads.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/cluster.py" />
      <source>The Dask cluster has had no worker for {seconds:.0f} seconds. Start some, and try again.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/cluster.py" />
      <source>Dask cluster: {workers} workers, {threads} threads in all, kernels: {backend}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/cluster.py" />
      <source>SCHEDULER needs Dask, which could not be imported ({reason}). Install the package distributed, name a Python that has it in the provider's settings, or leave SCHEDULER empty.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/cluster.py" />
      <source>SCHEDULER is blank. Give an address such as tcp://host:8786, or none.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/cluster.py" />
      <source>No Dask scheduler could be reached at {address} ({reason}). Check that it runs, that the address has the form tcp://host:8786, and for tls:// that Dask's own settings name the certificates.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/cluster.py" />
      <source>The Dask scheduler went away, or dropped the job. Check that it still runs, and try again.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/cluster_checks.py" />
      <source>The worker {worker} cannot run the job ({reason}). Install hsdenoise {version}, scipy and GDAL's Python bindings on every worker.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/cluster_checks.py" />
      <source>The worker {worker} has hsdenoise {theirs}, but this is {ours}. Install the same version on every worker, and restart them.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/cluster_checks.py" />
      <source>The worker {worker} finds a different file at {path}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/cluster_checks.py" />
      <source>The worker {worker} cannot read {path}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/cluster_checks.py" />
      <source>Put it on storage that every worker sees under the same path.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/denoising.py" />
      <source>Threads: {threads}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/denoising.py" />
      <source>Kernels: {backend}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/execution.py" />
      <source>The machine ran out of memory. Lower MEMORY_MB or THREADS, or close other programs.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/execution.py" />
      <source>The system refused a file operation: {reason}</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/execution.py" />
      <source>An unexpected fault stopped the job. Please report it: {reason}</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/gdal_calls.py" />
      <source>{path} could not be read ({reason}). It may be truncated or damaged: copy or download it again.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/gdal_calls.py" />
      <source>{path} holds {type} values, and only real numbers can be denoised. Convert complex data to amplitude first.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/gdal_calls.py" />
      <source>This GDAL cannot write {type} values. Leave DATA_TYPE at its default.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/inputs/arrays.py" />
      <source>Nothing in the file says which axis of {name} is spectral, so the first is taken: {columns} x {rows} pixels in {bands} bands.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/inputs/arrays.py" />
      <source>Reading {name} as {columns} x {rows} pixels in {bands} bands.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/inputs/caching.py" />
      <source>A working copy of the input could not be written to the disk of {folder} ({reason}). Free some room there, or raise MEMORY_MB.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/inputs/containers.py" />
      <source>{path} stands for {count} rasters. Give one of them as the input:</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/inputs/containers.py" />
      <source>{path} is truncated: it holds {size:,} bytes, but its arrays need {needed:,}. Copy or download it again.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/inputs/envi.py" />
      <source>{path} has padding between its frames. Translate it to GeoTIFF first.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/inputs/envi.py" />
      <source>{path} is truncated: it holds {size:,} bytes, but its header describes {needed:,}. Copy it again, or correct samples, lines, bands and data type in {header}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/inputs/envi.py" />
      <source>as ENVI writes it</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/inputs/envi.py" />
      <source>a list of {count} numbers</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/inputs/envi.py" />
      <source>a number</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/inputs/envi.py" />
      <source>"{name}" in the header does not have one entry for each of the {count} bands, and is not used.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/inputs/envi.py" />
      <source>The data file holds {size:,} bytes, but its header describes only {needed:,}. If the result looks scrambled, check samples, lines, bands and data type.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/inputs/envi.py" />
      <source>The header names no interleave, so BSQ is assumed.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/inputs/envi_header.py" />
      <source>a whole number, {least} or more</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/inputs/envi_header.py" />
      <source>one of {choices}</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/inputs/envi_header.py" />
      <source>The header {path} has "{name} = {value}", but that must be {wanted}. Correct it.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/inputs/envi_header.py" />
      <source>The header {path} lacks "{name}", which must be {wanted}. Add it.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/inputs/envi_header.py" />
      <source>In the header {path}, the brace after "{name}" is never closed. The header may be cut short: copy it again, or correct it.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/inputs/grids.py" />
      <source>{path} has {count} bands, and the limit is {limit}. Check that its axes are not swapped, or split it by bands.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/inputs/grids.py" />
      <source>{path} has {columns} x {rows} pixels. The limits are {side:,} on a side and {pixels:,} in all: clip it, or split it into parts.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/inputs/grids.py" />
      <source>it has {columns} x {rows} pixels, not {input_columns} x {input_rows}</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/inputs/grids.py" />
      <source>it has another CRS</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/inputs/grids.py" />
      <source>its origin, pixel size or rotation differs</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/inputs/grids.py" />
      <source>{name} is on another grid than the input: {difference}. Resample it to the input's grid, with Warp or Align Rasters.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/inputs/opening.py" />
      <source>{path} could not be opened ({reason}). Check that it is a whole raster file that you may read, and that an ENVI file has its .hdr beside it.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/inputs/opening.py" />
      <source>There is no file {path}. Check its name and folder.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/inputs/opening.py" />
      <source>{path} is a header, and no data file of its name lies beside it. Put them together.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/inputs/opening.py" />
      <source>{path} holds no raster bands. Choose another file.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/inputs/opening.py" />
      <source>{path} is a web layer, and only files can be denoised. Download or export it first.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/launcher.py" />
      <source>No worker could start with {program}: {reason}</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/launcher.py" />
      <source>A raster is in the memory of QGIS, so the job runs there, without numba.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/launcher.py" />
      <source>The job runs inside QGIS, without numba, and Cancel is slower. To mend that, name a Python that has GDAL, numpy and scipy in the provider's settings.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/launcher.py" />
      <source>The worker process ended unexpectedly (status {status}). If the system stopped it for lack of memory, lower MEMORY_MB or THREADS.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/outputs/envi.py" />
      <source>Few programs read 64-bit integers from ENVI files. Write a GeoTIFF, or real numbers.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/outputs/envi.py" />
      <source>An ENVI header cannot hold this raster's sheared or mirrored grid. Write a GeoTIFF (.tif).</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/outputs/landing.py" />
      <source>{path} could not be written ({reason}). Check that its folder can be written to, that the disk has room, and that no other program has the file open.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/outputs/targets.py" />
      <source>{path} cannot be written, since its extension names no supported format. Use .tif for GeoTIFF, or .img, .dat, .bsq, .bil or .bip for ENVI.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/outputs/targets.py" />
      <source>{name} is {path}, which is not a file on a disk. Give the path of one.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/outputs/targets.py" />
      <source>{name} is {path}, which is read-only. Choose another name.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/outputs/targets.py" />
      <source>{first} and {second} would both write {path}. Give them different names.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/outputs/targets.py" />
      <source>{name} would overwrite {path}, the header of {owner}. Choose another name.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/outputs/targets.py" />
      <source>CREATION_OPTIONS holds {word}. Write each as NAME=VALUE, such as COMPRESS=DEFLATE.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/outputs/targets.py" />
      <source>CREATION_OPTIONS holds {name}={value}, which {format} does not take. Correct it, or leave it out.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/parsing.py" />
      <source>{name} is {path}, which is a raster's name. End it in .html or .csv.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/parsing.py" />
      <source>{name} holds {value}, but must hold band numbers from 1 to {limit}, or ranges such as 5-9.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reading.py" />
      <source>MASK has {count} bands. Give a raster of one band, with 0 for pixels to leave out.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reading.py" />
      <source>{path} holds nothing but fill: one spectrum repeats all over it. Choose another area.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reading.py" />
      <source>One spectrum repeats along the border, with {value:g} in its middle band. It is taken for fill, and copied. NODATA would declare a fill value.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reading.py" />
      <source>NODATA is {value:g}, which cannot occur in {type} data. Give the value as the file stores it, before any scale.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reading.py" />
      <source>Flagged bad, and left as they are: bands {bands}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reading.py" />
      <source>The file calls band {band} an alpha band: where it is 0, the others have no value.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reading.py" />
      <source>Every band is flagged bad. Name those to work on in BANDS.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reading.py" />
      <source>BANDS holds {value}, but the raster has bands 1 to {count}. For qgis_process, separate them with semicolons: BANDS="1;3".</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/comparison.py" />
      <source>PSNR (dB)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/comparison.py" />
      <source>SSIM</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/comparison.py" />
      <source>ISNR (dB)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/comparison.py" />
      <source>RMSE</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/comparison.py" />
      <source>Pixels</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/comparison.py" />
      <source>Comparison report</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/comparison.py" />
      <source>Reference</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/comparison.py" />
      <source>Raster to judge</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/comparison.py" />
      <source>Noisy raster</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/comparison.py" />
      <source>Summary</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/comparison.py" />
      <source>Higher is better. A dip shows a band that is further from the reference than the others.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/comparison.py" />
      <source>Quality by band</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/comparison.py" />
      <source>All bands</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/denoising.py" />
      <source>Nothing was removed.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/denoising.py" />
      <source>The scene is too small to tell whether the residual holds structure.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/denoising.py" />
      <source>No ground structure was found in the residual: what was removed looks like noise.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/denoising.py" />
      <source>The residual shows structure in {count} of {total} bands: {bands}. Look at them. If it is ground and not a defect of the sensor, lower the strength or raise the rank.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/denoising.py" />
      <source>Denoising report</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/denoising.py" />
      <source>Input raster</source>
      <translation>Eingaberaster</translation>
    </message>
    <message>
      <location filename="../raster/reports/denoising.py" />
      <source>Method</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/denoising.py" />
      <source>Bands</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/denoising.py" />
      <source>Valid pixels</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/denoising.py" />
      <source>Sample spectra</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/denoising.py" />
      <source>A dark, a middling and a bright pixel. Features that stand above the noise should stay.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/denoising.py" />
      <source>What was removed</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/denoising.py" />
      <source>Above: the residual's root mean square, in the raster's units. Below: the shares of the residual that follow the ground's edges, that form patches, and that form lines. Noise has none of them. Edges and patches are reported above their dotted limits. Lines are stripes and dead lines, and are meant to go.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/denoising.py" />
      <source>Log</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/denoising.py" />
      <source>Removed (RMS)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/denoising.py" />
      <source>Of the variance</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/denoising.py" />
      <source>Shift of the mean</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/denoising.py" />
      <source>Edges</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/denoising.py" />
      <source>Patches</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/denoising.py" />
      <source>Lines</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/denoising.py" />
      <source>The bands that lost most of their variance, and any with most structure in its residual, in rows {top} to {bottom} and columns {left} to {right}. Before and after share one stretch. The residual has its own, and should show no ground.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/denoising.py" />
      <source>Before</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/denoising.py" />
      <source>After</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/denoising.py" />
      <source>Residual</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/denoising.py" />
      <source>The worst bands</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/denoising.py" />
      <source>Band {band}</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/denoising.py" />
      <source>Band {band}, {wavelength:.0f} nm</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/denoising.py" />
      <source>Row {row},
column {column}</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/denoising.py" />
      <source>Share of the residual (%)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>Stripes</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>Dead lines</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>Impulses</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>Junk (mostly noise)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>Empty or constant</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>Flagged bad in the file</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>none found</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>Sigma</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>SNR (dB)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>Mean</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>Findings</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>Noise report</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>{bands:.2f} between bands, {rows:.2f} between rows, {columns:.2f} between columns</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>Median SNR (dB)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>Noise correlation</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>Method to try: {method}. {reason}</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>Also worth trying: {method}. {reason}</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>Bands with problems</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>Sigma is that of the random noise, without the defects, in the raster's units. SNR is the signal's mean square over the noise's variance: 20 dB is a ratio of 10, and 40 dB of 100.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>Noise by band</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>Rank</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>The variance of each principal component, in multiples of the noise's. Components above the noise edge hold signal, if only a little: {count} here.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>Eigenvalues</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>Variance over noise</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>Noise edge</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>Tail</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>Component</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/page.py" />
      <source>The plots are missing, because matplotlib is not installed.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/plots.py" />
      <source>Wavelength (nm)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/plots.py" />
      <source>Band</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/reports/table.py" />
      <source>Name</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tasks.py" />
      <source>There is no setting {name}. The settings are: {known}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tasks.py" />
      <source>Memory (MB)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tasks.py" />
      <source>Memory for pixels; the job takes up to 400 MB more. The result does not depend on it.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tasks.py" />
      <source>Threads</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tasks.py" />
      <source>How many tiles are worked on at once. Left empty, one for each core, as memory allows.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tasks.py" />
      <source>The hyperspectral cube.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tasks.py" />
      <source>Bands (none selected means all)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tasks.py" />
      <source>The bands to work on. Left empty, all. The others are left as they are.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tasks.py" />
      <source>Mask</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tasks.py" />
      <source>A raster on the same grid. Pixels where it is 0, such as cloud, are copied and teach nothing.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tasks.py" />
      <source>Nodata value</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tasks.py" />
      <source>The fill value as stored, where the file declares none or a wrong one.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tasks.py" />
      <source>Float32 (Float64 for Float64 input)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tasks.py" />
      <source>Same as the input</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tasks.py" />
      <source>Output data type</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tasks.py" />
      <source>With the input's type, values are rounded and clipped to its range.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tasks.py" />
      <source>Creation options</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tasks.py" />
      <source>GDAL creation options such as COMPRESS=DEFLATE, separated by | or spaces.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tasks.py" />
      <source>Result</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tasks.py" />
      <source>The raster to write: GeoTIFF or ENVI.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tasks.py" />
      <source>Dask scheduler</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tasks.py" />
      <source>The address of a Dask scheduler whose workers can read the input. Left empty, none is used.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tasks.py" />
      <source>The input minus the result: what was removed.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tasks.py" />
      <source>Shows what was removed, and whether it looks like noise.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tasks.py" />
      <source>Flags</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tasks.py" />
      <source>For each value, the sum of: 1 stripe, 2 dead line, 4 impulse, 8 filled hole. 0 is untouched.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tools/__init__.py" />
      <source>Plots and tables, in one file that opens offline.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tools/__init__.py" />
      <source>Table</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tools/__init__.py" />
      <source>The figures for each band, as a CSV file.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tools/compare.py" />
      <source>The clean cube, taken as the truth.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tools/compare.py" />
      <source>Usually a denoiser's result. It needs the reference's grid and bands.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tools/compare.py" />
      <source>What the denoiser was given. ISNR needs it.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tools/compare.py" />
      <source>The bands to compare. Left empty, all that no raster flags as bad.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tools/compare.py" />
      <source>A raster on the same grid. Pixels where it is 0 are left out.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tools/compare.py" />
      <source>The fill value as stored in all the rasters, where the files declare none or a wrong one.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tools/compare.py" />
      <source>Uniform, 7 x 7 (as in scikit-image)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tools/compare.py" />
      <source>Gaussian, 11 x 11 (as in Wang et al.)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tools/compare.py" />
      <source>SSIM window</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tools/compare.py" />
      <source>Use the window of the figures that you want to compare yours with.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tools/compare.py" />
      <source>Mean PSNR (dB)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tools/compare.py" />
      <source>The error against each band's range in the reference. Higher is better.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tools/compare.py" />
      <source>Mean SSIM</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tools/compare.py" />
      <source>How alike local contrast and structure are. 1 is best.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tools/compare.py" />
      <source>The reference's power over the error's, for the whole cube.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tools/compare.py" />
      <source>Mean ISNR (dB)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tools/compare.py" />
      <source>How much smaller the error is than in the noisy raster. Above 0, denoising helped.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tools/compare.py" />
      <source>Spectral angle (degrees)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tools/compare.py" />
      <source>The mean angle between a pixel's two spectra. 0 is best.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tools/compare.py" />
      <source>ERGAS</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tools/compare.py" />
      <source>The error as a percentage of each band's mean. 0 is best.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tools/comparing.py" />
      <source>{name} has {count} bands and the reference {wanted}. Give rasters with the same bands.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tools/comparing.py" />
      <source>{name} has other wavelengths than the reference in bands {bands}. Bands are compared by their numbers.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tools/comparing.py" />
      <source>{name} has another scale than the reference. Values are compared after scaling.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tools/comparing.py" />
      <source>Bands {bands} are empty or constant, so the means leave them out.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tools/comparing.py" />
      <source>Bands {bands} equal the reference, so the means in dB leave them out.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tools/comparing.py" />
      <source>Bands {bands} had no noise but were changed. The mean ISNR leaves them out.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tools/comparing.py" />
      <source>Bands {bands} have no patch of valid pixels that is large enough for SSIM.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tools/noise.py" />
      <source>The bands to assess. Left empty, all that are not flagged as bad.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tools/noise.py" />
      <source>The median of the three estimates that follow.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tools/noise.py" />
      <source>Rank by HySime</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tools/noise.py" />
      <source>Components that lower the mean squared error.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tools/noise.py" />
      <source>Rank by GENE-AH</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tools/noise.py" />
      <source>Pure materials that the others cannot mix, up to 40.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tools/noise.py" />
      <source>Rank by the singular-value tail</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tools/noise.py" />
      <source>Where the singular values come within 3% of the 30th.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tools/noise.py" />
      <source>The median over the bands.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tools/noise.py" />
      <source>Method to try</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tools/noise.py" />
      <source>The id of a denoiser.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tools/sample.py" />
      <source>Seed</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tools/sample.py" />
      <source>Chooses the noise. The landscape stays the same.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tools/sample.py" />
      <source>Noisy sample</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tools/sample.py" />
      <source>The scene with noise, stripes, dead lines and impulses: GeoTIFF or ENVI.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tools/sample.py" />
      <source>Clean sample</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tools/sample.py" />
      <source>The same scene without them, to compare results with.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/tools/sampling.py" />
      <source>A synthetic scene of {columns} by {rows} pixels and {bands} bands.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/writing.py" />
      <source>Check CREATION_OPTIONS too.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/writing.py" />
      <source>{name} would overwrite {path}, which is part of the input. Choose another name.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../raster/writing.py" />
      <source>The input has both a grid and ground control points, and a GeoTIFF holds only one of them. {name} keeps the grid. An ENVI output keeps both.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/advice.py" />
      <source>There are too few pixels for the methods that learn from the scene.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/advice.py" />
      <source>It repairs the stripes, dead lines or impulses found in {count} of the bands, which most methods would keep as signal.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/advice.py" />
      <source>Run it before any other method, or alone to mend only the defects.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/advice.py" />
      <source>The noise is shared between neighbouring bands or pixels, as after resampling, and this method allows for that.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/advice.py" />
      <source>No defect was found. For plain noise, it gains from filtering bands and pixels together.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/advice.py" />
      <source>Impulses are widespread, and its mixture of Gaussians models them.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/advice.py" />
      <source>At a median SNR of {snr:.0f} dB a spectral filter does most of the work, and is quickest.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/advice.py" />
      <source>At a median SNR of {snr:.0f} dB spatial filtering pays, and it is made for white noise.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/defects/repairer.py" />
      <source>Values corrected for stripes: {count}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/defects/repairer.py" />
      <source>Values replaced in dead or stuck lines: {count}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/defects/repairer.py" />
      <source>Values replaced as impulses, or hot or cold pixels: {count}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/defects/repairer.py" />
      <source>Holes filled: {count}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/defects/search.py" />
      <source>Stripes along rows in bands {bands}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/defects/search.py" />
      <source>Stripes along columns in bands {bands}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/defects/search.py" />
      <source>Stripes at {degrees:.1f} degrees from the columns in bands {bands}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/defects/search.py" />
      <source>Stripes at {degrees:.1f} degrees from the columns, shared by bands {bands}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/defects/search.py" />
      <source>Dead or stuck lines in bands {bands}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/defects/search.py" />
      <source>Frequent impulses in bands {bands}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/deferred.py" />
      <source>scipy could not be imported ({reason}). Install it with the package manager that installed QGIS, or name a Python that has it in the provider's settings.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/degradation.py" />
      <source>Gaussian noise: SNR (dB)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/degradation.py" />
      <source>Adds noise of one sigma in all bands, chosen so that the cube has this signal-to-noise ratio. If no noise of any kind is chosen, 20 is used.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/degradation.py" />
      <source>Gaussian noise: highest SNR (dB)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/degradation.py" />
      <source>Gives each band its own ratio, drawn between the SNR above and this one. Make them equal for the same ratio in every band.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/degradation.py" />
      <source>Gaussian noise: sigma</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/degradation.py" />
      <source>The standard deviation, in the raster's units after scale and offset. Use it in place of SNR.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/degradation.py" />
      <source>Gaussian noise: highest sigma</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/degradation.py" />
      <source>Gives each band its own sigma, drawn between the sigma above and this one.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/degradation.py" />
      <source>Uniform noise: amplitude</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/degradation.py" />
      <source>Adds values drawn evenly between minus and plus this, in the same units as sigma.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/degradation.py" />
      <source>Sigma and amplitude are shares of each band's range</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/degradation.py" />
      <source>Has the effect of scaling each band to 0 to 1 before adding noise, as many papers do.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/degradation.py" />
      <source>Photon noise: photons at the mean level</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/degradation.py" />
      <source>Adds Poisson noise, as if a band's mean level were this many photons. 100 gives about 20 dB.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/degradation.py" />
      <source>Stripes: share of lines</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/degradation.py" />
      <source>The share of a band's lines that get an offset.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/degradation.py" />
      <source>Stripes: largest offset</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/degradation.py" />
      <source>As a share of the band's range. Each stripe draws its offset between minus and plus this.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/degradation.py" />
      <source>Stripes: bands</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/degradation.py" />
      <source>The bands that get stripes. Left empty, all chosen ones.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/degradation.py" />
      <source>Impulses: share of pixels</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/degradation.py" />
      <source>Salt and pepper: this share of a band's pixels is set to its lowest or its highest value.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/degradation.py" />
      <source>Impulses: bands</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/degradation.py" />
      <source>The bands that get impulses. Left empty, all chosen ones.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/degradation.py" />
      <source>Dead lines: number</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/degradation.py" />
      <source>How many lines are set to 0. They lie at the same places in all of their bands.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/degradation.py" />
      <source>Dead lines: greatest width</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/degradation.py" />
      <source>In pixels. Each dead line draws its width between 1 and this.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/degradation.py" />
      <source>Dead lines: bands</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/degradation.py" />
      <source>The bands that get dead lines. Left empty, all chosen ones.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/degradation.py" />
      <source>Direction of stripes and dead lines</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/degradation.py" />
      <source>In degrees: 0 runs down the columns, and 90 along the rows. Positive ones run down to the right.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/degradation.py" />
      <source>The same seed gives the same noise, and another gives other noise.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/degradation.py" />
      <source>SNR and SIGMA both set the Gaussian noise. Give only one of them.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/degradation.py" />
      <source>{name}_MAX is the top of a range. Set {name} to its bottom, {high:g} or less.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/degradation.py" />
      <source>Bands are chosen for {name}, but {name} is 0. Raise it, or choose none.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/degrade.py" />
      <source>Defects are asked for in bands {bands}, which are not among the bands to work on. Choose bands that are.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/degrade.py" />
      <source>No noise was chosen, so Gaussian noise at {snr:g} dB is added.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/degrade.py" />
      <source>Every band is empty or constant. Choose a raster that holds a scene.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/degrade.py" />
      <source>Empty or constant, and copied: bands {bands}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/degrade.py" />
      <source>Bands {bands} have no positive mean, so they get no photon noise.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/degrade.py" />
      <source>Gaussian noise: sigma from {low:.4g} to {high:.4g}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/degrade.py" />
      <source>Gaussian noise: sigma {low:.4g}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/degrade.py" />
      <source>{count} dead lines do not fit into {lines} lines. Ask for fewer or narrower ones.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/diagnosis.py" />
      <source>Noise cannot be measured from {pixels} valid pixels. Give at least {least}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/diagnosis.py" />
      <source>Mostly noise: bands {bands}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/engine.py" />
      <source>{method} needs at least {min_bands} usable bands and {min_pixels} valid pixels, but there are {bands} and {pixels}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/engine.py" />
      <source>Use {method} instead.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/engine.py" />
      <source>No method works on so few: use a larger area.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/engine.py" />
      <source>Working on {bands} bands and {pixels} valid pixels.</source>
      <translation>Bearbeitet werden {bands} Kanäle und {pixels} gültige Pixel.</translation>
    </message>
    <message>
      <location filename="../core/engine.py" />
      <source>The method broke down near row {row}, column {column}: its result is not finite. Check for undeclared fill values, or try other settings.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/kernels/__init__.py" />
      <source>Compiled a kernel of {name}; later runs load it from a cache.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/levels.py" />
      <source>Choose at least one band, among the {count} that there are.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/levels.py" />
      <source>There is no valid pixel. Check the nodata value and the mask.</source>
      <translation>Es gibt kein gültiges Pixel. Prüfen Sie den Leerwert und die Maske.</translation>
    </message>
    <message>
      <location filename="../core/methods/__init__.py" />
      <source>There is no method {name}. The methods are: {known}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/auto.py" />
      <source>Pixels that kept a rare signal: {count}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/auto.py" />
      <source>Strength</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/auto.py" />
      <source>Multiplies the estimated noise in the spatial filter. Above 1 smooths more, below 1 less.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/auto.py" />
      <source>How many spectral components to keep. Left empty, it is estimated.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/auto.py" />
      <source>Looks for these defects first. A scene that has none is not changed by it.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/auto.py" />
      <source>Keep rare signals</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/auto.py" />
      <source>Puts back what few pixels hold, such as a plume or a small target, if it is more than noise.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/auto.py" />
      <source>Rank: {rank}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/auto.py" />
      <source>Rank, for each kind of ground: {rank}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/auto.py" />
      <source>The noise grows with the signal, and is treated as photon noise.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/dictionary.py" />
      <source>Overcomplete DCT (fixed)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/dictionary.py" />
      <source>K-SVD (learned)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/dictionary.py" />
      <source>Sum of Kronecker products (learned)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/dictionary.py" />
      <source>Dictionary</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/dictionary.py" />
      <source>The fixed one is fastest. The learned ones adapt to the scene and restore a little better.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/dictionary.py" />
      <source>How many eigen-images to keep. Left empty, it is where the singular values level off.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/dictionary.py" />
      <source>Noise gain</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/dictionary.py" />
      <source>Atoms are added to a patch until its residual is this many times the noise. More smooths more.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/dictionary.py" />
      <source>Patch size</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/dictionary.py" />
      <source>The side of a patch, in pixels.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/dictionary.py" />
      <source>Redundancy</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/dictionary.py" />
      <source>Atoms per pixel along each side of a patch. With 2, patches of 6 by 6 have 144 atoms.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/dictionary.py" />
      <source>Most atoms in a patch</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/dictionary.py" />
      <source>A limit saves time on clean scenes, and blurs them. Left empty, as many as the patch needs.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/dictionary.py" />
      <source>Kronecker terms</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/dictionary.py" />
      <source>How many products make up the structured dictionary. More make it freer.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/dictionary.py" />
      <source>Iterations</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/dictionary.py" />
      <source>Rounds of coding and updating, in learning.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/dictionary.py" />
      <source>Training patches</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/dictionary.py" />
      <source>How many evenly spread patches of each eigen-image its dictionary is learned from.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/dictionary.py" />
      <source>Rank threshold</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/dictionary.py" />
      <source>The rank ends at the first singular value within this share of the noise's. Less keeps more.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/lrmr.py" />
      <source>The rank of each block. Left empty, it is estimated.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/lrmr.py" />
      <source>Block size</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/lrmr.py" />
      <source>The side of a block, in pixels.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/lrmr.py" />
      <source>Step</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/lrmr.py" />
      <source>Pixels from one block to the next. Halving it takes four times as long, for a slightly better result. Left empty, it is half the block size.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/lrmr.py" />
      <source>Cardinality</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/lrmr.py" />
      <source>How many values of each block are outliers. Left empty, all are that lie over 3 sigmas from the fit.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/lrmr.py" />
      <source>Rounds of GoDec.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/lrsnl.py" />
      <source>Rank of a patch</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/lrsnl.py" />
      <source>How many materials a patch may hold. Lower ranks clean more, and blur more where materials meet. Left empty, it is estimated.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/mnf.py" />
      <source>How many components to keep. Left empty, those that do more good than harm are kept.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/mnf.py" />
      <source>Least signal-to-noise ratio</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/mnf.py" />
      <source>Keeps only the components whose signal has at least this many times the variance of their noise: their eigenvalue, less 1.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/mnf.py" />
      <source>Regression between bands</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/mnf.py" />
      <source>Shift difference</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/mnf.py" />
      <source>Dark frame</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/mnf.py" />
      <source>Noise estimate</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/mnf.py" />
      <source>Regression is the most accurate. The shift difference, between diagonal neighbours, is the customary one, but takes texture for noise.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/mnf.py" />
      <source>A raster of noise alone, of any size, with the input's bands and units. If given, the noise is taken from it.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/mnf.py" />
      <source>{name} has no pixels to compare. Estimate the noise by regression.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/mnf.py" />
      <source>{name} shows no noise in bands {bands}. Estimate the noise by regression, or leave those bands out with BANDS.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/mnf.py" />
      <source>{name} has only {count} pixels, too few to show how the noise of {bands} bands is correlated. It is taken as uncorrelated.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/mnf.py" />
      <source>DARK_FRAME is given, but NOISE asks for the shift difference. Clear one of them.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/mnf.py" />
      <source>The noise is taken from the dark frame.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/mnf.py" />
      <source>The dark frame</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/mnf.py" />
      <source>NOISE asks for a dark frame. Give one as DARK_FRAME.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/mnf.py" />
      <source>The shift difference</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/mnf.py" />
      <source>Rank: {rank}. The last component kept has a signal-to-noise ratio of {snr:.3g}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/mog.py" />
      <source>Whole scene</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/mog.py" />
      <source>Homogeneous regions</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/mog.py" />
      <source>Mode</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/mog.py" />
      <source>One model for the scene, or one of lower rank for each region of similar spectra. Regions take longer, and suit scenes of many materials.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/mog.py" />
      <source>The number of endmembers to start from; those that explain nothing are dropped. Left empty, GENE-AH counts them.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/mog.py" />
      <source>Gaussians</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/mog.py" />
      <source>How many make up the noise. One cannot set outliers apart.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/mog.py" />
      <source>Regions</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/mog.py" />
      <source>How many to make, in the mode for regions. Left empty, up to 10, by the size of the scene.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/mog.py" />
      <source>Weight bands by their noise</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/mog.py" />
      <source>Scales each band by its own noise first. Off, one mixture has to cover quiet and noisy bands.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/mog.py" />
      <source>Highest rank</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/mog.py" />
      <source>The most endmembers that GENE-AH may count.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/mog.py" />
      <source>False-alarm probability</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/mog.py" />
      <source>The chance that GENE-AH counts noise as an endmember, over all pixels together.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/mog.py" />
      <source>Weight of the priors</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/mog.py" />
      <source>The value of all the priors' hyperparameters. Small values leave everything to the data.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/mog.py" />
      <source>The most rounds of updates, in learning.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/mog.py" />
      <source>Tolerance</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/mog.py" />
      <source>Learning ends when a round changes the result by less than this share.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/mog.py" />
      <source>Region {number} holds {share:.1%} of the scene.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/mog.py" />
      <source>Rank: {rank}, from {first} at the start.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/mog.py" />
      <source>Noise in a typical band: {share:.1%} with mean {mean:.3g} and sigma {sigma:.3g}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/nlm.py" />
      <source>The side of the patches that are compared, in pixels. Larger suits smooth ground.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/nlm.py" />
      <source>Search window</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/nlm.py" />
      <source>The side of the square searched for alike patches, in pixels. The time grows with its area.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/nlm.py" />
      <source>Filtering parameter h, in sigmas</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/nlm.py" />
      <source>How unlike a patch may be and still count, as a multiple of the band's noise. Larger smooths more. Left empty, it is estimated.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/nlm.py" />
      <source>Filtering parameter h: {h:.3g} sigmas.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/nlsspca.py" />
      <source>The side of the square that is searched for similar spectra. Time grows with its area.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/nlsspca.py" />
      <source>Neighbours</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/nlsspca.py" />
      <source>How many similar spectra are stacked with each. More smooth more.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/nlsspca.py" />
      <source>Filtering parameter h</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/nlsspca.py" />
      <source>A neighbour's weight falls by the factor e for each h squared of distance, counted in noise sigmas. Small values favour the nearest.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/nlsspca.py" />
      <source>A window of {window} holds only {most} neighbours. Widen it, or ask for fewer.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/repair.py" />
      <source>Remove stripes</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/repair.py" />
      <source>Offset and gain stripes, whole or partial, along columns, along rows or oblique.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/repair.py" />
      <source>Fill dead lines</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/repair.py" />
      <source>Rows and columns that hold one value, in one band or in many.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/repair.py" />
      <source>Remove impulses</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/repair.py" />
      <source>Single values that the other bands contradict, and hot or cold pixels.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/repair.py" />
      <source>Fill holes</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/repair.py" />
      <source>Where a pixel lacks some of its bands, up to half, predict them from the others.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/slrank.py" />
      <source>Clusters</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/slrank.py" />
      <source>How many groups of alike pixels are restored apart. Left empty, it follows the scene's size.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/slrank.py" />
      <source>How many of the scene's components the clusters may draw on. Left empty, it is estimated.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/slrank.py" />
      <source>CLUSTERS is {count}, but at rank {rank} there is room for {room}. Lower it, or RANK.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/slrank.py" />
      <source>Clusters: {count}, of rank {low} to {high}, within {rank} components.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/spatialpca.py" />
      <source>Principal components</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/spatialpca.py" />
      <source>How many components of a patch to keep. Fewer blur more. Left empty, each band keeps those that stand well above its noise.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/spatialpca.py" />
      <source>Kept {low} to {high} principal components a band.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/spectralpca.py" />
      <source>How many to keep. Fewer remove more noise, and more of what is rare. Left empty, those that stand well above the noise.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/spectralpca.py" />
      <source>Keeps noisy bands from taking over components. Off, it is plain PCA.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/tv.py" />
      <source>Weight, in sigmas</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/tv.py" />
      <source>The weight of the total variation, as a multiple of the noise. Larger gives flatter ground. Left empty, it is estimated.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/tv.py" />
      <source>Adaptivity</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/tv.py" />
      <source>How much less edges are smoothed than flat ground (mu). At 0 all pixels are weighted alike.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/tv.py" />
      <source>Rounds of the solver. Large weights need more.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/tv.py" />
      <source>Weight: {weight:.3g} sigmas.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/vbm3d.py" />
      <source>The side of the square in which alike blocks are sought, in pixels.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/vbm3d.py" />
      <source>Bands searched on each side</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/vbm3d.py" />
      <source>At 0, every band is filtered alone.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/vbm3d.py" />
      <source>Pixels from one block to the next. Halving it takes four times as long, for a slightly better result. Left empty, it is three quarters of the block size.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/wiener.py" />
      <source>Window</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/wiener.py" />
      <source>The side of the square in which mean and variance are taken, in pixels. Larger smooths flat ground more, and leaves more noise beside edges. Left empty, it is estimated.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/methods/wiener.py" />
      <source>Window: {window} pixels.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/metrics.py" />
      <source>No value is valid in all of the rasters. Check their nodata values.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/metrics.py" />
      <source>There is no SSIM window {name}. The windows are: {known}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/metrics.py" />
      <source>The reference has {first} rows, columns and bands, but another raster has {second}. Cut them to the same pixels and bands.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/noise.py" />
      <source>Noise sigma: median {median:.4g}, from {low:.4g} to {high:.4g} in band {band}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/noise.py" />
      <source>Noise correlation: {bands:.2f} between bands, {rows:.2f} between rows, {columns:.2f} between columns.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/pieces.py" />
      <source>STEP is {step}, which leaves gaps between blocks of {size}. Lower it.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/settings.py" />
      <source>{name} is needed. Give it a value.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/settings.py" />
      <source>true or false</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/settings.py" />
      <source>a number from {low:.10g} to {high:.10g}</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/settings.py" />
      <source>a whole number from {low:.10g} to {high:.10g}</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/settings.py" />
      <source>an odd number from {low:.10g} to {high:.10g}</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/settings.py" />
      <source>{name} is {value}, but must be {wanted}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/source.py" />
      <source>The cube has shape {shape}. Give an array of (rows, columns, bands), none of them 0.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/source.py" />
      <source>The cube holds {type} values. Convert it to integers or real numbers.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/source.py" />
      <source>The mask has shape {mask}. Give one with the cube's rows and columns, {cube}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/spectral_nonlocal.py" />
      <source>The side of the patches that are compared, in pixels.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/spectral_nonlocal.py" />
      <source>The side of the square that is searched for similar patches. Time grows with its area.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/spectral_nonlocal.py" />
      <source>How unlike two patches may be, in the raster's units. Larger values smooth more. Left empty, it follows the estimated noise.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/spectral_nonlocal.py" />
      <source>Gives noisy bands less say in which patches are alike. Off, all bands count the same.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/spectral_nonlocal.py" />
      <source>Rank of a patch: {rank}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/spectral_nonlocal.py" />
      <source>Filtering parameter h: {h:.4g}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/stacks.py" />
      <source>How many components of the stacked spectra to keep: K in the paper. Fewer smooth more. Left empty, those that stand well above the noise.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/stacks.py" />
      <source>Spectral components</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/stacks.py" />
      <source>Each spectrum is reduced to this many components before it is stacked. Left empty, all that rise above the noise.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/stacks.py" />
      <source>Spectral components: {rank}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/stacks.py" />
      <source>Kept {rank} of {entries} principal components.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/survey.py" />
      <source>The raster has {count} bands, and the limit is {limit}. Check that its axes are not swapped, or split it by bands.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/survey.py" />
      <source>Every band is empty or constant, so there is nothing to denoise. If that value is fill, choose a part of the scene that holds data.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/survey.py" />
      <source>No pixel has values in half of the bands. Use BANDS to choose bands of the same ground.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/survey.py" />
      <source>The second raster has {second} bands and the input {first}. Give one with the same bands.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/survey.py" />
      <source>The second raster has no values in bands {bands}. Leave them out with BANDS.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/tuning.py" />
      <source>Multiplies the estimated noise. Above 1 smooths more, below 1 less.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/tuning.py" />
      <source>Noise sigma</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/tuning.py" />
      <source>The noise's standard deviation in the raster's units, the same in all bands. Left empty, it is estimated for each band.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/wavelet_shrinkage.py" />
      <source>Haar</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/wavelet_shrinkage.py" />
      <source>Daubechies 2</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/wavelet_shrinkage.py" />
      <source>Daubechies 3</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/wavelet_shrinkage.py" />
      <source>Daubechies 4</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/wavelet_shrinkage.py" />
      <source>Daubechies 5</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/wavelet_shrinkage.py" />
      <source>Daubechies 8</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/wavelet_shrinkage.py" />
      <source>Wavelet</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/wavelet_shrinkage.py" />
      <source>Short wavelets keep edges sharper but look blocky. Long ones suit smooth ground.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/wavelet_shrinkage.py" />
      <source>Levels</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/wavelet_shrinkage.py" />
      <source>How often the image is halved. Left empty, as often as its size and a tile's memory allow.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/wavelet_shrinkage.py" />
      <source>LEVELS is {levels}, but with {bands} bands a tile has room for only {most} of this wavelet. Lower it, or choose a shorter wavelet.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <location filename="../core/wavelet_shrinkage.py" />
      <source>Wavelet: {wavelet}. Levels: {levels}.</source>
      <translation type="unfinished" />
    </message>
  </context>
</TS>
