<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="de" sourcelanguage="en">
  <extra-note>Model-translated. No native speaker has reviewed it.</extra-note>
  <context>
    <name>hsdenoise</name>
    <message>
      <location filename="../desktop/before_after/controls.py" />
      <source>Most improved band</source>
      <translation>Stärkste Verbesserung</translation>
    </message>
    <message>
      <location filename="../desktop/before_after/controls.py" />
      <source>The band that lost the largest share of its variance.</source>
      <translation>Der Kanal, der den größten Anteil seiner Varianz verloren hat.</translation>
    </message>
    <message>
      <location filename="../desktop/before_after/controls.py" />
      <source>Colour</source>
      <translation>Farbe</translation>
    </message>
    <message>
      <location filename="../desktop/before_after/controls.py" />
      <source>What was removed</source>
      <translation>Was entfernt wurde</translation>
    </message>
    <message>
      <location filename="../desktop/before_after/controls.py" />
      <source>The input minus the result. It should look like noise, not like the scene.</source>
      <translation>Die Eingabe minus das Ergebnis. Es sollte wie Rauschen aussehen, nicht wie die Szene.</translation>
    </message>
    <message>
      <location filename="../desktop/before_after/controls.py" />
      <source>Drag the divider and pick pixels on the map</source>
      <translation>Auf der Karte die Trennlinie ziehen und Pixel wählen</translation>
    </message>
    <message>
      <location filename="../desktop/before_after/controls.py" />
      <source>After</source>
      <translation>Nachher</translation>
    </message>
    <message>
      <location filename="../desktop/before_after/controls.py" />
      <source>Before</source>
      <translation>Vorher</translation>
    </message>
    <message>
      <location filename="../desktop/before_after/controls.py" />
      <source>Swipe</source>
      <translation>Trennlinie</translation>
    </message>
    <message>
      <location filename="../desktop/before_after/controls.py" />
      <source>Band</source>
      <translation>Kanal</translation>
    </message>
    <message>
      <location filename="../desktop/before_after/overlay.py" />
      <source>Removed</source>
      <translation>Entfernt</translation>
    </message>
    <message>
      <location filename="../desktop/before_after/pair.py" />
      <source>One raster has {before} bands and the other {after}. Choose a result and its input.</source>
      <translation>Ein Raster hat {before} Kanäle, das andere {after}. Wählen Sie ein Ergebnis und seine Eingabe.</translation>
    </message>
    <message>
      <location filename="../desktop/before_after/pair.py" />
      <source>The two rasters lie on different grids. Choose a result and its input.</source>
      <translation>Die beiden Raster liegen auf verschiedenen Gittern. Wählen Sie ein Ergebnis und seine Eingabe.</translation>
    </message>
    <message>
      <location filename="../desktop/before_after/panel.py" />
      <source>Before and After</source>
      <translation>Vorher und Nachher</translation>
    </message>
    <message>
      <location filename="../desktop/before_after/panel.py" />
      <source>Reading…</source>
      <translation>Wird gelesen…</translation>
    </message>
    <message>
      <location filename="../desktop/before_after/panel.py" />
      <source>Choose a result, and the raster that it was made from.</source>
      <translation>Wählen Sie ein Ergebnis und das Raster, aus dem es entstand.</translation>
    </message>
    <message>
      <location filename="../desktop/before_after/panel.py" />
      <source>Band {band}</source>
      <translation>Kanal {band}</translation>
    </message>
    <message>
      <location filename="../desktop/before_after/panel.py" />
      <source>Band {band}, {wavelength:.0f} nm</source>
      <translation>Kanal {band}, {wavelength:.0f} nm</translation>
    </message>
    <message>
      <location filename="../desktop/before_after/panel.py" />
      <source>{band}: {percent:.3g}% of its variance was removed.</source>
      <translation>{band}: {percent:.3g} % seiner Varianz wurden entfernt.</translation>
    </message>
    <message>
      <location filename="../desktop/before_after/panel.py" />
      <source>Row {row}, column {column}</source>
      <translation>Zeile {row}, Spalte {column}</translation>
    </message>
    <message>
      <location filename="../desktop/before_after/panel.py" />
      <source>The result has no value there.</source>
      <translation>Das Ergebnis hat dort keinen Wert.</translation>
    </message>
    <message>
      <location filename="../desktop/before_after/panel.py" />
      <source>Red, green and blue are bands {bands}. Both sides share one stretch.</source>
      <translation>Rot, Grün und Blau sind die Kanäle {bands}. Beide Seiten haben dieselbe Streckung.</translation>
    </message>
    <message>
      <location filename="../desktop/before_after/panel.py" />
      <source>Black to white is {low:.3g} to {high:.3g} on both sides, and ±{reach:.2g} in what was removed.</source>
      <translation>Schwarz bis Weiß ist auf beiden Seiten {low:.3g} bis {high:.3g}, im Entfernten ±{reach:.2g}.</translation>
    </message>
    <message>
      <location filename="../desktop/before_after/plot.py" />
      <source>Click on the map to see a pixel's spectra.</source>
      <translation>Ein Klick in die Karte zeigt die Spektren eines Pixels.</translation>
    </message>
    <message>
      <location filename="../desktop/before_after/plot.py" />
      <source>Noise, {count} sigma</source>
      <translation>Rauschen, {count} Sigma</translation>
    </message>
    <message>
      <location filename="../desktop/menu.py" />
      <source>Manual</source>
      <translation>Handbuch</translation>
    </message>
    <message>
      <location filename="../desktop/menu.py" />
      <source>{name} is ready.</source>
      <translation>{name} ist fertig.</translation>
    </message>
    <message>
      <location filename="../provider/provider.py" />
      <source>Hyperspectral Denoise needs scipy. Install it with the package manager that installed QGIS (python3-scipy on Debian and Ubuntu), or name a Python that has it in the provider's settings.</source>
      <translation>Hyperspectral Denoise benötigt scipy. Installieren Sie es mit der Paketverwaltung, mit der QGIS installiert wurde (python3-scipy unter Debian und Ubuntu), oder geben Sie in den Anbietereinstellungen ein Python an, das es enthält.</translation>
    </message>
    <message>
      <location filename="../provider/settings.py" />
      <source>Memory for a job (MB)</source>
      <translation>Arbeitsspeicher je Auftrag (MB)</translation>
    </message>
    <message>
      <location filename="../provider/settings.py" />
      <source>Threads (0 for one for each core)</source>
      <translation>Threads (0 für einen je Kern)</translation>
    </message>
    <message>
      <location filename="../provider/settings.py" />
      <source>Python interpreter (empty for that of QGIS)</source>
      <translation>Python-Interpreter (leer für den von QGIS)</translation>
    </message>
    <message>
      <location filename="../provider/workflow.py" />
      <source>Denoised</source>
      <translation>Entrauscht</translation>
    </message>
    <message>
      <location filename="../provider/workflow.py" />
      <source>Assess the noise</source>
      <translation>Rauschen beurteilen</translation>
    </message>
    <message>
      <location filename="../provider/workflow.py" />
      <source>Repair defects</source>
      <translation>Defekte reparieren</translation>
    </message>
    <message>
      <location filename="../provider/workflow.py" />
      <source>Report</source>
      <translation>Bericht</translation>
    </message>
    <message>
      <location filename="../provider/workflow.py" />
      <source>The part of the scene to work on.</source>
      <translation>Der zu bearbeitende Teil der Szene.</translation>
    </message>
    <message>
      <location filename="../provider/workflow.py" />
      <source>Clip, repair, denoise and assess</source>
      <translation>Zuschneiden, reparieren, entrauschen und bewerten</translation>
    </message>
    <message>
      <location filename="../provider/workflow.py" />
      <source>Models</source>
      <translation>Modelle</translation>
    </message>
    <message>
      <location filename="../provider/workflow.py" />
      <source>hyperspectral,denoise,destripe,model,workflow,clip</source>
      <translation>hyperspektral,entrauschen,Streifen entfernen,Modell,Arbeitsablauf,zuschneiden,denoise,destripe</translation>
    </message>
    <message>
      <location filename="../provider/workflow.py" />
      <source>Clips a raster to an extent, repairs its stripes, dead lines and impulses, and denoises it. The report shows the noise and the defects that the clipped part had.

To change a step, open this file in the model designer, and save your own copy: {path}</source>
      <translation>Schneidet ein Raster auf eine Ausdehnung zu, repariert Streifen, tote Linien und Impulse und entrauscht es. Der Bericht zeigt das Rauschen und die Defekte, die der Ausschnitt hatte.

Um einen Schritt zu ändern, öffnen Sie diese Datei in der Modellierung und speichern Sie eine eigene Kopie: {path}</translation>
    </message>
    <message>
      <location filename="../algorithms/auto.py" />
      <source>automatic,clean,destripe,stripes,dead lines,impulses,MNF,SNR</source>
      <translation>automatisch,bereinigen,Streifen entfernen,Streifen,tote Linien,Impulse,MNF,SNR,denoise,destripe</translation>
    </message>
    <message>
      <location filename="../algorithms/auto.py" />
      <source>Removes noise, stripes, dead lines and impulses from a hyperspectral raster. Start here: it needs no parameters, and the log says what it estimated.

It measures the noise in each band and each pixel, finds the spectral components that rise above it, and filters groups of similar patches together. Clipped values stay within their bounds.

For a matched filter or ACE, set the share of the noise to keep to 0.35. They invert the covariance, and fail on a cube with no noise left. For classification, unmixing and anomaly detection, leave it empty.

To judge the result, ask for the report or the residual. The residual should show no image structure. If it does, lower the strength.</source>
      <translation>Entfernt Rauschen, Streifen, tote Linien und Impulse aus einem hyperspektralen Raster. Beginnen Sie hier: Es braucht keine Parameter, und das Protokoll nennt, was geschätzt wurde.

Es misst das Rauschen in jedem Kanal und jedem Pixel, findet die spektralen Komponenten, die darüber liegen, und filtert Gruppen ähnlicher Bildausschnitte gemeinsam. Abgeschnittene Werte bleiben in ihren Grenzen.

Setzen Sie für Matched Filter oder ACE den Anteil des Rauschens, der bleibt, auf 0.35. Sie invertieren die Kovarianz und versagen bei einem Würfel ohne Rauschen. Für Klassifikation, Entmischung und Anomaliedetektion lassen Sie das Feld leer.

Fordern Sie zur Beurteilung den Bericht oder das Residuum an. Das Residuum sollte keine Bildstruktur zeigen. Falls doch, verringern Sie die Stärke.</translation>
    </message>
    <message>
      <location filename="../algorithms/base.py" />
      <source>The job was cancelled.</source>
      <translation>Der Auftrag wurde abgebrochen.</translation>
    </message>
    <message>
      <location filename="../algorithms/bayesshrink.py" />
      <source>BayesShrink,wavelets,soft threshold,single band,panchromatic</source>
      <translation>BayesShrink,Wavelets,weicher Schwellenwert,Einzelkanal,panchromatisch</translation>
    </message>
    <message>
      <location filename="../algorithms/bayesshrink.py" />
      <source>Shrinks each band's wavelet details by thresholds estimated for each subband.

Choose it for a single band, or for bands that have little in common. On a hyperspectral cube, the methods that use the spectrum remove far more noise.</source>
      <translation>Schrumpft die Wavelet-Details jedes Kanals mit Schwellenwerten, die je Teilband geschätzt werden.

Geeignet für einen einzelnen Kanal oder für Kanäle, die wenig gemeinsam haben. Bei einem Hyperspektralwürfel entfernen die Verfahren, die das Spektrum nutzen, weit mehr Rauschen.</translation>
    </message>
    <message>
      <location filename="../algorithms/compare.py" />
      <source>Compare with a reference</source>
      <translation>Mit einer Referenz vergleichen</translation>
    </message>
    <message>
      <location filename="../algorithms/compare.py" />
      <source>compare,quality,score,PSNR,SSIM,ISNR,SNR,spectral angle,SAM,ERGAS,RMSE</source>
      <translation>vergleichen,Qualität,Bewertung,PSNR,SSIM,ISNR,SNR,Spektralwinkel,SAM,ERGAS,RMSE</translation>
    </message>
    <message>
      <location filename="../algorithms/compare.py" />
      <source>Scores a raster against a clean reference: PSNR, SSIM and ISNR by band, their means, SNR, spectral angle and ERGAS.

Values are compared after scale and offset, where all the rasters have one. A band's peak is the range of the reference's valid values. The summary figures are also outputs, on which a model can branch.

Without a clean reference, ask the denoiser for its report instead.</source>
      <translation>Bewertet ein Raster anhand einer rauschfreien Referenz: PSNR, SSIM und ISNR je Kanal, deren Mittelwerte, SNR, Spektralwinkel und ERGAS.

Verglichen wird nach Skalierung und Versatz, und zwar dort, wo alle Raster einen Wert haben. Der Spitzenwert eines Kanals ist die Spannweite der gültigen Werte der Referenz. Die Kennzahlen sind auch Ausgaben, nach denen ein Modell verzweigen kann.

Ohne rauschfreie Referenz lassen Sie stattdessen den Bericht des Entrauschungsverfahrens ausgeben.</translation>
    </message>
    <message>
      <location filename="../algorithms/dictionary.py" />
      <source>dictionary,sparse coding,K-SVD,SuKro,ODCT,OMP,eigen-images,low rank</source>
      <translation>Wörterbuch,dünnbesetzte Kodierung,K-SVD,SuKro,ODCT,OMP,Eigenbilder,niedriger Rang,dictionary</translation>
    </message>
    <message>
      <location filename="../algorithms/dictionary.py" />
      <source>Reduces the cube to a few eigen-images, and rebuilds every patch of each from as few atoms of a dictionary as fit it within the noise.

Choose it for strong Gaussian noise in textured scenes such as towns. The fixed dictionary is quick; the learned ones gain about 0.2 dB. The cleaner the scene, the longer it takes. Repair stripes and impulses first.</source>
      <translation>Reduziert den Würfel auf wenige Eigenbilder und setzt jeden ihrer Patches aus so wenigen Atomen eines Wörterbuchs zusammen, wie nötig sind, um ihn bis auf das Rauschen zu treffen.

Geeignet für starkes Gaußsches Rauschen in texturreichen Szenen wie Städten. Das feste Wörterbuch ist schnell; die gelernten gewinnen etwa 0,2 dB. Je rauschärmer die Szene, desto länger dauert es. Reparieren Sie Streifen und Impulse vorher.</translation>
    </message>
    <message>
      <location filename="../algorithms/doctor.py" />
      <source>Check the installation</source>
      <translation>Installation prüfen</translation>
    </message>
    <message>
      <location filename="../algorithms/doctor.py" />
      <source>doctor,installation,diagnose,troubleshoot,versions,bug report</source>
      <translation>doctor,Installation,Diagnose,Fehlersuche,Versionen,Fehlerbericht</translation>
    </message>
    <message>
      <location filename="../algorithms/doctor.py" />
      <source>Reports the Python that runs jobs, its libraries, the speed of its BLAS, GDAL's drivers and PROJ's database. Then it denoises a tiny scene and checks the result.

For anything wrong, it says what to do. Run it when a job fails or is slow, and paste its report into a bug report.</source>
      <translation>Nennt das Python, das die Aufträge ausführt, seine Bibliotheken, die Geschwindigkeit seiner BLAS, die Treiber von GDAL und die Datenbank von PROJ. Danach wird eine winzige Szene entrauscht und das Ergebnis geprüft.

Zu jedem Fehler wird die Abhilfe genannt. Führen Sie die Prüfung aus, wenn ein Auftrag scheitert oder langsam ist, und fügen Sie ihren Bericht in eine Fehlermeldung ein.</translation>
    </message>
    <message>
      <location filename="../algorithms/entry.py" />
      <source>Denoise</source>
      <translation>Entrauschen</translation>
    </message>
    <message>
      <location filename="../algorithms/entry.py" />
      <source>Low-rank and nonlocal</source>
      <translation>Niedriger Rang und nichtlokal</translation>
    </message>
    <message>
      <location filename="../algorithms/entry.py" />
      <source>Classic</source>
      <translation>Klassisch</translation>
    </message>
    <message>
      <location filename="../algorithms/entry.py" />
      <source>Assess</source>
      <translation>Bewerten</translation>
    </message>
    <message>
      <location filename="../algorithms/hyres.py" />
      <source>HyRes,wavelets,SURE,sparse,subspace</source>
      <translation>HyRes,Wavelets,SURE,dünnbesetzt,Unterraum</translation>
    </message>
    <message>
      <location filename="../algorithms/hyres.py" />
      <source>Finds the spectral components that rise above the noise, and thresholds the wavelet coefficients of each. The rank and the thresholds are those of the least estimated error.

Choose it as a quick baseline for Gaussian noise that needs no tuning. Under heavy noise, sharp edges may ring. It does not mend stripes or impulses.</source>
      <translation>Findet die spektralen Komponenten, die das Rauschen überragen, und wendet Schwellenwerte auf deren Wavelet-Koeffizienten an. Rang und Schwellenwerte sind die mit dem kleinsten geschätzten Fehler.

Geeignet als schnelles Vergleichsverfahren für Gaußsches Rauschen, das keine Abstimmung braucht. Bei starkem Rauschen können scharfe Kanten überschwingen. Streifen und Impulse repariert es nicht.</translation>
    </message>
    <message>
      <location filename="../algorithms/lrmr.py" />
      <source>LRMR,GoDec,robust PCA,sparse,impulses,dead lines,stripes</source>
      <translation>LRMR,GoDec,robuste PCA,dünnbesetzt,Impulse,tote Linien,Streifen</translation>
    </message>
    <message>
      <location filename="../algorithms/lrmr.py" />
      <source>Splits each block of pixels into a low-rank part, which is kept, a sparse part and noise. Overlapping blocks are averaged.

Choose it as the established baseline for mixed noise: impulses, stripes and dead lines on top of Gaussian noise. It takes small, rare targets for outliers too. If dead lines survive, lower the rank. If the residual shows ground features, raise it.</source>
      <translation>Zerlegt jeden Pixelblock in einen Anteil niedrigen Rangs, der erhalten bleibt, einen dünnbesetzten Anteil und Rauschen. Überlappende Blöcke werden gemittelt.

Geeignet als etabliertes Vergleichsverfahren für gemischtes Rauschen: Impulse, Streifen und tote Linien zusätzlich zu Gaußschem Rauschen. Auch kleine, seltene Ziele hält es für Ausreißer. Bleiben tote Linien zurück, verringern Sie den Rang. Zeigt das Residuum Geländestrukturen, erhöhen Sie ihn.</translation>
    </message>
    <message>
      <location filename="../algorithms/lrsnl.py" />
      <source>LRSNL,nonlocal means,low rank,patches,impulses,edges</source>
      <translation>LRSNL,nichtlokale Mittelung,niedriger Rang,Patches,Impulse,Kanten</translation>
    </message>
    <message>
      <location filename="../algorithms/lrsnl.py" />
      <source>Cleans every small patch by a low-rank fit, then averages each pixel with those nearby whose patches are alike over all bands.

Choose it for noisy scenes of large, even fields with sharp borders. It assumes nothing about the scene as a whole. In textured or fairly clean scenes few patches are alike, and it removes less than the automatic method. A line that is dead in one band largely recovers, unless the noise is weak. Impulses, and lines that are dead in many bands, are only weakened: repair them first.</source>
      <translation>Bereinigt jeden kleinen Patch durch eine Näherung niedrigen Rangs und mittelt dann jedes Pixel mit nahen Pixeln, deren Patches über alle Kanäle ähnlich sind.

Geeignet für verrauschte Szenen mit großen, gleichmäßigen Feldern und scharfen Grenzen. Über die Szene als Ganzes wird nichts angenommen. In texturreichen oder recht rauscharmen Szenen ähneln sich nur wenige Patches, und es entfernt weniger als das automatische Verfahren. Eine Linie, die in nur einem Kanal tot ist, wird weitgehend wiederhergestellt, außer bei schwachem Rauschen. Impulse und Linien, die in vielen Kanälen tot sind, werden nur abgeschwächt: Reparieren Sie sie vorher.</translation>
    </message>
    <message>
      <location filename="../algorithms/mnf.py" />
      <source>MNF,maximum noise fraction,noise-adjusted PCA,NAPC,dark frame,SNR</source>
      <translation>MNF,Maximum Noise Fraction,rauschangepasste PCA,NAPC,Dunkelbild,SNR</translation>
    </message>
    <message>
      <location filename="../algorithms/mnf.py" />
      <source>Transforms the spectra into components ordered by signal-to-noise ratio, keeps the best, and transforms back, all in one step.

Choose it when speed matters most, when pixels must not be mixed with their neighbours, or to match an established workflow. It leaves the noise that lies in the kept components, erases features that few pixels hold, and does not mend stripes or impulses.

Give a rank or a minimum signal-to-noise ratio, or leave both empty. Given both, it keeps the fewer components.</source>
      <translation>Transformiert die Spektren in Komponenten, die nach dem Signal-Rausch-Verhältnis geordnet sind, behält die besten und transformiert zurück, alles in einem Schritt.

Geeignet, wenn es vor allem auf Geschwindigkeit ankommt, wenn Pixel nicht mit ihren Nachbarn vermischt werden dürfen oder um einem etablierten Arbeitsablauf zu folgen. Es belässt das Rauschen in den behaltenen Komponenten, löscht Merkmale, die nur wenige Pixel haben, und repariert weder Streifen noch Impulse.

Geben Sie einen Rang oder ein kleinstes Signal-Rausch-Verhältnis an, oder lassen Sie beides leer. Ist beides angegeben, gilt die kleinere Zahl von Komponenten.</translation>
    </message>
    <message>
      <location filename="../algorithms/mog.py" />
      <source>MoG,mixture of Gaussians,Bayesian,robust PCA,low rank,impulses,stripes,dead lines,endmembers</source>
      <translation>MoG,Gaußsche Mischverteilung,Bayes,robuste PCA,niedriger Rang,Impulse,Streifen,tote Linien,Endmember</translation>
    </message>
    <message>
      <location filename="../algorithms/mog.py" />
      <source>Explains every spectrum by a few endmembers, and what is left by a mixture of Gaussians. Values that fall to the broad Gaussians, such as impulses, stripes and dead lines, are rebuilt from the pixel's other bands. A line that several bands share is found if it follows a column or a row, in up to a quarter of the bands. The log gives those bands, the rank and the mixture.

Choose it where the noise is of several kinds or of an unknown kind, and no pixel may be mixed with its neighbours. A feature that only a few pixels have is removed as an outlier, so do not use it before looking for small targets.</source>
      <translation>Erklärt jedes Spektrum durch wenige Endmember und den Rest durch eine Gaußsche Mischverteilung. Werte, die den breiten Gaußverteilungen zufallen, etwa Impulse, Streifen und tote Linien, werden aus den anderen Kanälen des Pixels rekonstruiert. Eine Linie, die mehrere Kanäle betrifft, wird gefunden, wenn sie einer Spalte oder Zeile folgt, in bis zu einem Viertel der Kanäle. Das Protokoll nennt diese Kanäle, den Rang und die Mischverteilung.

Geeignet, wenn das Rauschen von mehreren Arten oder unbekannter Art ist und kein Pixel mit seinen Nachbarn vermischt werden darf. Ein Merkmal, das nur wenige Pixel haben, wird als Ausreißer entfernt. Verwenden Sie es daher nicht vor der Suche nach kleinen Zielen.</translation>
    </message>
    <message>
      <location filename="../algorithms/nlm.py" />
      <source>NLM,non-local means,nonlocal,patches,single band,panchromatic</source>
      <translation>NLM,nichtlokale Mittelung,non-local means,Patches,Einzelkanal,panchromatisch</translation>
    </message>
    <message>
      <location filename="../algorithms/nlm.py" />
      <source>Replaces each value by a mean of those nearby whose surroundings look alike.

Choose it for a single band with sharp edges or repeating patterns. On a hyperspectral cube, the methods that use the spectrum are quicker and remove far more noise.</source>
      <translation>Ersetzt jeden Wert durch ein Mittel naher Werte, deren Umgebung ähnlich aussieht.

Geeignet für einen einzelnen Kanal mit scharfen Kanten oder wiederkehrenden Mustern. Bei einem Hyperspektralwürfel sind die Verfahren, die das Spektrum nutzen, schneller und entfernen weit mehr Rauschen.</translation>
    </message>
    <message>
      <location filename="../algorithms/nlsspca.py" />
      <source>NLSSPCA,nonlocal,PCA,principal components,Mahalanobis,edges</source>
      <translation>NLSSPCA,nichtlokal,PCA,Hauptkomponenten,Mahalanobis,Kanten</translation>
    </message>
    <message>
      <location filename="../algorithms/nlsspca.py" />
      <source>Stacks each spectrum with the most similar ones in a window, keeps the leading principal components of the stacks, and recombines the spectra by their similarity. Unlike the paper, it seeks them in a first estimate, unless you ask otherwise.

Choose it for Gaussian noise in scenes of distinct, even materials such as fields, whose borders it keeps sharp. In finely textured scenes spectral-spatial PCA does better. Repair stripes and impulses first.</source>
      <translation>Stapelt jedes Spektrum mit den ähnlichsten in einem Fenster, behält die führenden Hauptkomponenten der Stapel und kombiniert die Spektren nach ihrer Ähnlichkeit. Anders als im Artikel werden sie in einer ersten Schätzung gesucht, sofern Sie nichts anderes wählen.

Geeignet für Gaußsches Rauschen in Szenen mit klar getrennten, gleichmäßigen Materialien wie Feldern, deren Grenzen scharf bleiben. In fein texturierten Szenen ist die spektral-räumliche PCA besser. Reparieren Sie Streifen und Impulse vorher.</translation>
    </message>
    <message>
      <location filename="../algorithms/noise.py" />
      <source>Assess noise</source>
      <translation>Rauschen bewerten</translation>
    </message>
    <message>
      <location filename="../algorithms/noise.py" />
      <source>SNR,sigma,bad bands,stripes,dead lines,rank,HySime,GENE-AH,eigenvalues,MNF,quality</source>
      <translation>SNR,Sigma,schlechte Kanäle,Streifen,tote Linien,Rang,HySime,GENE-AH,Eigenwerte,MNF,Qualität</translation>
    </message>
    <message>
      <location filename="../algorithms/noise.py" />
      <source>Shows what is wrong with a scene: the noise and SNR of each band, which bands have stripes, dead lines or impulses, and which hold next to nothing. It needs no reference.

It also plots the eigenvalues, estimates the rank in several ways, and says which method to try, and why. The rank is an output, which a model can pass to a denoiser.

Run it on your input. On a result, it sees only the noise that is still independent between bands.</source>
      <translation>Zeigt, was einer Szene fehlt: Rauschen und SNR jedes Kanals, welche Kanäle Streifen, tote Linien oder Impulse haben und welche fast nichts enthalten. Eine Referenz ist nicht nötig.

Außerdem stellt es die Eigenwerte dar, schätzt den Rang auf mehrere Arten und empfiehlt ein Verfahren, mit Begründung. Der Rang ist eine Ausgabe, die ein Modell an ein Entrauschungsverfahren weitergeben kann.

Wenden Sie es auf Ihre Eingabe an. In einem Ergebnis erkennt es nur das Rauschen, das zwischen den Kanälen noch unabhängig ist.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters.py" />
      <source>HTML files (*.html)</source>
      <translation>HTML-Dateien (*.html)</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters.py" />
      <source>CSV files (*.csv)</source>
      <translation>CSV-Dateien (*.csv)</translation>
    </message>
    <message>
      <location filename="../algorithms/regions.py" />
      <source>AREA could not be opened. Choose a polygon layer.</source>
      <translation>AREA ließ sich nicht öffnen. Wählen Sie einen Polygonlayer.</translation>
    </message>
    <message>
      <location filename="../algorithms/repair.py" />
      <source>destripe,stripes,banding,dead lines,bad pixels,hot pixels,impulses,spikes,fill holes</source>
      <translation>Streifen entfernen,Streifen,Bänderung,tote Linien,defekte Pixel,heiße Pixel,Impulse,Spitzen,Lücken füllen,destripe</translation>
    </message>
    <message>
      <location filename="../algorithms/repair.py" />
      <source>Finds and repairs stripes, dead or stuck lines, impulses and hot or cold pixels. Every value that it does not flag comes out unchanged, so random noise stays.

Choose it to put before another method, or where only defects may be touched. The automatic method already includes it.

Each kind of defect can be switched off. The log says what was found, and the flags raster where.</source>
      <translation>Findet und repariert Streifen, tote oder festhängende Linien, Impulse sowie heiße oder kalte Pixel. Jeder nicht markierte Wert bleibt unverändert, das zufällige Rauschen bleibt also erhalten.

Geeignet als Vorstufe eines anderen Verfahrens oder wenn nur Defekte verändert werden dürfen. Im automatischen Verfahren ist es bereits enthalten.

Jede Art von Defekt lässt sich abschalten. Das Protokoll nennt, was gefunden wurde, und das Markierungsraster zeigt, wo.</translation>
    </message>
    <message>
      <location filename="../algorithms/sample.py" />
      <source>Create a sample scene</source>
      <translation>Beispielszene erzeugen</translation>
    </message>
    <message>
      <location filename="../algorithms/sample.py" />
      <source>sample,example,demo,synthetic,test data</source>
      <translation>Beispiel,Muster,Demo,synthetisch,Testdaten</translation>
    </message>
    <message>
      <location filename="../algorithms/sample.py" />
      <source>Writes a small synthetic scene of fields, woods, water and a village, so that you can try the methods without data of your own.

It holds reflectance from 410 to 2426 nm, with noise that varies by band, and with stripes, dead lines and impulses in a few bands. The landscape and its spectra are made up, so it will not match a map.

Ask for the clean sample too, and you can score any result against it.</source>
      <translation>Schreibt eine kleine synthetische Szene mit Feldern, Wald, Wasser und einem Dorf, damit Sie die Verfahren ohne eigene Daten ausprobieren können.

Sie enthält Reflexionsgrade von 410 bis 2426 nm, mit je nach Kanal verschiedenem Rauschen und mit Streifen, toten Linien und Impulsen in einigen Kanälen. Landschaft und Spektren sind erfunden, sie passt also zu keiner Karte.

Lassen Sie auch das rauschfreie Beispiel ausgeben, dann können Sie jedes Ergebnis daran messen.</translation>
    </message>
    <message>
      <location filename="../algorithms/simulate.py" />
      <source>Add simulated noise</source>
      <translation>Simuliertes Rauschen hinzufügen</translation>
    </message>
    <message>
      <location filename="../algorithms/simulate.py" />
      <source>simulate,degrade,Gaussian,Poisson,photon,salt and pepper,impulses,stripes,dead lines,SNR</source>
      <translation>simulieren,verrauschen,Gauß,Poisson,Photonen,Salz und Pfeffer,Impulse,Streifen,tote Linien,SNR</translation>
    </message>
    <message>
      <location filename="../algorithms/simulate.py" />
      <source>Adds Gaussian, uniform or photon noise, stripes, impulses or dead lines to a raster.

Use it to find the best method for your land cover: add noise like your sensor's to a clean scene, denoise it, and compare the result with the clean scene.

The kinds combine, and the same seed gives the same noise. Nodata, masked pixels and constant bands stay as they are.</source>
      <translation>Fügt einem Raster Gaußsches, gleichverteiltes oder Photonenrauschen, Streifen, Impulse oder tote Linien hinzu.

So finden Sie das beste Verfahren für Ihre Landbedeckung: Versehen Sie eine rauschfreie Szene mit Rauschen wie dem Ihres Sensors, entrauschen Sie sie und vergleichen Sie das Ergebnis mit der rauschfreien Szene.

Die Arten lassen sich kombinieren, und derselbe Startwert ergibt dasselbe Rauschen. Leerwerte, maskierte Pixel und konstante Kanäle bleiben unverändert.</translation>
    </message>
    <message>
      <location filename="../algorithms/slrank.py" />
      <source>SLrank,clusters,k-means,singular values,Bayesian</source>
      <translation>SLrank,Cluster,k-Means,Singulärwerte,Bayes</translation>
    </message>
    <message>
      <location filename="../algorithms/slrank.py" />
      <source>Clusters the pixels, and shrinks each cluster's singular values by a sparse prior that is learned from the cluster.

Choose it for Gaussian noise in scenes of many distinct materials. It is nearly as quick as MNF, removes more, and blurs no edges. It does not mend stripes or impulses.

It follows the abstract of its paper, so its results may differ from the authors'.</source>
      <translation>Teilt die Pixel in Cluster ein und schrumpft die Singulärwerte jedes Clusters mit einer dünnbesetzten A-priori-Verteilung, die aus dem Cluster gelernt wird.

Geeignet für Gaußsches Rauschen in Szenen mit vielen verschiedenen Materialien. Es ist fast so schnell wie MNF, entfernt mehr und verwischt keine Kanten. Streifen und Impulse repariert es nicht.

Es folgt der Zusammenfassung der Veröffentlichung, die Ergebnisse können daher von denen der Autoren abweichen.</translation>
    </message>
    <message>
      <location filename="../algorithms/snl.py" />
      <source>SNL,nonlocal means,patches,edges</source>
      <translation>SNL,nichtlokale Mittelung,Patches,Kanten</translation>
    </message>
    <message>
      <location filename="../algorithms/snl.py" />
      <source>Averages each pixel with those nearby whose patches are alike over all bands. All bands share the weights, so every result is a mixture of measured spectra.

Choose it where that matters, or to see what the precleaning of LRSNL adds. LRSNL usually removes more noise, and takes longer.</source>
      <translation>Mittelt jedes Pixel mit nahen Pixeln, deren Patches über alle Kanäle ähnlich sind. Alle Kanäle teilen sich die Gewichte, jedes Ergebnis ist also eine Mischung gemessener Spektren.

Geeignet, wenn es darauf ankommt, oder um zu sehen, was die Vorbereinigung von LRSNL bringt. LRSNL entfernt meist mehr Rauschen und dauert länger.</translation>
    </message>
    <message>
      <location filename="../algorithms/spatialpca.py" />
      <source>PCA,principal components,patches,band by band,single band</source>
      <translation>PCA,Hauptkomponenten,Patches,kanalweise,Einzelkanal</translation>
    </message>
    <message>
      <location filename="../algorithms/spatialpca.py" />
      <source>Keeps the leading principal components of each band's small patches, and averages the overlaps. It also works on a single band.

Choose it as a baseline, or where bands must not affect each other. It makes no use of the spectrum, so on hyperspectral scenes it is among the weakest methods.</source>
      <translation>Behält die führenden Hauptkomponenten der kleinen Patches jedes Kanals und mittelt die Überlappungen. Funktioniert auch mit einem einzelnen Kanal.

Geeignet als Vergleichsverfahren oder wenn sich die Kanäle nicht gegenseitig beeinflussen dürfen. Es nutzt das Spektrum nicht und gehört bei Hyperspektralszenen daher zu den schwächsten Verfahren.</translation>
    </message>
    <message>
      <location filename="../algorithms/spectralpca.py" />
      <source>PCA,principal components,truncate,spectral,low rank</source>
      <translation>PCA,Hauptkomponenten,abschneiden,spektral,niedriger Rang</translation>
    </message>
    <message>
      <location filename="../algorithms/spectralpca.py" />
      <source>Keeps the leading principal components of the spectra and transforms back. At its defaults it weights the bands by their noise, and gives exactly the result of MNF. Turn the weighting off for plain PCA.

Choose it for a quick result in which no pixel is mixed with its neighbours, or for very small rasters. The noise within the kept components stays, and rare spectra may be lost with the others.</source>
      <translation>Behält die führenden Hauptkomponenten der Spektren und transformiert zurück. Mit den Voreinstellungen werden die Kanäle nach ihrem Rauschen gewichtet, und das Ergebnis ist genau das der MNF. Schalten Sie die Gewichtung für eine gewöhnliche PCA aus.

Geeignet für ein schnelles Ergebnis, bei dem kein Pixel mit seinen Nachbarn vermischt wird, oder für sehr kleine Raster. Das Rauschen in den behaltenen Komponenten bleibt, und mit den übrigen können seltene Spektren verloren gehen.</translation>
    </message>
    <message>
      <location filename="../algorithms/sspca.py" />
      <source>SSPCA,PCA,principal components,patches</source>
      <translation>SSPCA,PCA,Hauptkomponenten,Patches</translation>
    </message>
    <message>
      <location filename="../algorithms/sspca.py" />
      <source>Stacks the spectra of each small patch, keeps the leading principal components of the stacks, and averages the overlaps.

Choose it for Gaussian noise when you want more than spectral PCA gives at almost its speed. It is one linear filter for the whole scene, so it softens faint edges a little. Repair stripes and impulses first.</source>
      <translation>Stapelt die Spektren jedes kleinen Patches, behält die führenden Hauptkomponenten der Stapel und mittelt die Überlappungen.

Geeignet für Gaußsches Rauschen, wenn Sie bei fast gleicher Geschwindigkeit mehr wollen, als die spektrale PCA leistet. Es ist ein einziger linearer Filter für die ganze Szene und zeichnet schwache Kanten daher etwas weich. Reparieren Sie Streifen und Impulse vorher.</translation>
    </message>
    <message>
      <location filename="../algorithms/tv.py" />
      <source>TV,total variation,SSAHTV,edges,piecewise constant</source>
      <translation>TV,Totalvariation,SSAHTV,Kanten,stückweise konstant</translation>
    </message>
    <message>
      <location filename="../algorithms/tv.py" />
      <source>Flattens the image while it keeps the edges that the bands share. Noisy bands and flat ground are smoothed most.

Choose it for uniform fields with sharp borders, such as before a segmentation. It wipes out fine texture, and turns gentle slopes into steps.</source>
      <translation>Ebnet das Bild ein und erhält dabei die Kanten, die den Kanälen gemeinsam sind. Verrauschte Kanäle und gleichförmiges Gelände werden am stärksten geglättet.

Geeignet für einheitliche Felder mit scharfen Grenzen, etwa vor einer Segmentierung. Es löscht feine Textur und macht aus sanften Verläufen Stufen.</translation>
    </message>
    <message>
      <location filename="../algorithms/values.py" />
      <source>QGIS reads a list of bands with commas as band 0, and bands count from 1. Separate them with semicolons, as in {name}="{example}", or repeat {name} for each band.</source>
      <translation>QGIS liest eine Kanalliste mit Kommas als Kanal 0, Kanäle zählen aber ab 1. Trennen Sie sie mit Semikolons, wie in {name}="{example}", oder wiederholen Sie {name} für jeden Kanal.</translation>
    </message>
    <message>
      <location filename="../algorithms/values.py" />
      <source>{name} is not a raster layer. Choose one.</source>
      <translation>{name} ist kein Rasterlayer. Wählen Sie einen.</translation>
    </message>
    <message>
      <location filename="../algorithms/values.py" />
      <source>{name} is a web, database or virtual layer ({provider}), not a raster file. Save it as a GeoTIFF first, with Export &gt; Save As.</source>
      <translation>{name} ist ein Web-, Datenbank- oder virtueller Layer ({provider}) und keine Rasterdatei. Speichern Sie ihn zuerst mit Export &gt; Speichern als in ein GeoTIFF.</translation>
    </message>
    <message>
      <location filename="../algorithms/values.py" />
      <source>{name} was opened with GDAL open options, which could change its values. Add it again without them, or save it as a GeoTIFF first.</source>
      <translation>{name} wurde mit GDAL-Öffnungsoptionen geöffnet, die seine Werte ändern könnten. Fügen Sie ihn ohne diese erneut hinzu, oder speichern Sie ihn zuerst als GeoTIFF.</translation>
    </message>
    <message>
      <location filename="../algorithms/vbm3d.py" />
      <source>VBM3D,BM3D,block matching,collaborative filtering,nonlocal</source>
      <translation>VBM3D,BM3D,Blockabgleich,kollaborative Filterung,nichtlokal</translation>
    </message>
    <message>
      <location filename="../algorithms/vbm3d.py" />
      <source>Treats the bands as the frames of a video. Similar blocks from neighbouring bands are filtered together, first by a threshold and then by a Wiener filter.

Choose it for a raster of few bands, or to compare with the literature. On a hyperspectral cube it is slower than the low-rank methods and removes less, because it sees only a few bands at a time.</source>
      <translation>Behandelt die Kanäle wie die Einzelbilder eines Videos. Ähnliche Blöcke aus benachbarten Kanälen werden gemeinsam gefiltert, erst mit einem Schwellenwert, dann mit einem Wiener-Filter.

Geeignet für ein Raster mit wenigen Kanälen oder zum Vergleich mit der Literatur. Bei einem Hyperspektralwürfel ist es langsamer als die Verfahren niedrigen Rangs und entfernt weniger, weil es jeweils nur wenige Kanäle sieht.</translation>
    </message>
    <message>
      <location filename="../algorithms/wavelet3d.py" />
      <source>wavelets,3D,soft threshold,Daubechies</source>
      <translation>Wavelets,3D,weicher Schwellenwert,Daubechies</translation>
    </message>
    <message>
      <location filename="../algorithms/wavelet3d.py" />
      <source>Transforms the cube into wavelets along the spectrum and across the image, and shrinks the coefficients by thresholds estimated for each subband.

Choose it as a quick baseline that assumes no low rank, only smooth spectra. The bands must be in the order of their wavelengths. Narrow absorption features lose depth.</source>
      <translation>Zerlegt den Würfel entlang des Spektrums und in der Bildebene in Wavelets und schrumpft die Koeffizienten mit Schwellenwerten, die je Teilband geschätzt werden.

Geeignet als schnelles Vergleichsverfahren, das keinen niedrigen Rang voraussetzt, nur glatte Spektren. Die Kanäle müssen nach Wellenlänge geordnet sein. Schmale Absorptionsmerkmale verlieren an Tiefe.</translation>
    </message>
    <message>
      <location filename="../algorithms/wiener.py" />
      <source>Wiener,Lee,local mean,smooth,single band,panchromatic</source>
      <translation>Wiener,Lee,lokales Mittel,glätten,Einzelkanal,panchromatisch</translation>
    </message>
    <message>
      <location filename="../algorithms/wiener.py" />
      <source>Pulls each value towards the mean of its window: fully where the window holds only noise, and hardly at all at edges.

Choose it for a single band, or for a raster too small for any other method. On a hyperspectral cube, the methods that use the spectrum remove far more noise.</source>
      <translation>Zieht jeden Wert zum Mittel seines Fensters: ganz, wo das Fenster nur Rauschen enthält, und kaum an Kanten.

Geeignet für einen einzelnen Kanal oder für ein Raster, das für jedes andere Verfahren zu klein ist. Bei einem Hyperspektralwürfel entfernen die Verfahren, die das Spektrum nutzen, weit mehr Rauschen.</translation>
    </message>
    <message>
      <location filename="../raster/cli/arguments.py" />
      <source>{problem}. See `{command} --help`.</source>
      <translation>{problem}. Siehe `{command} --help`.</translation>
    </message>
    <message>
      <location filename="../raster/cli/arguments.py" />
      <source>Removes noise from hyperspectral rasters. For example:</source>
      <translation>Entfernt Rauschen aus Hyperspektralrastern. Zum Beispiel:</translation>
    </message>
    <message>
      <location filename="../raster/cli/arguments.py" />
      <source>algorithms:</source>
      <translation>Algorithmen:</translation>
    </message>
    <message>
      <location filename="../raster/cli/arguments.py" />
      <source>There is no algorithm {name}; the nearest is {near}</source>
      <translation>Es gibt keinen Algorithmus {name}; am ähnlichsten ist {near}</translation>
    </message>
    <message>
      <location filename="../raster/cli/arguments.py" />
      <source>Name an algorithm first: one of {known}</source>
      <translation>Nennen Sie zuerst einen Algorithmus: einen von {known}</translation>
    </message>
    <message>
      <location filename="../raster/cli/arguments.py" />
      <source>advanced</source>
      <translation>Fortgeschritten</translation>
    </message>
    <message>
      <location filename="../raster/cli/arguments.py" />
      <source>Print only warnings, errors and results.</source>
      <translation>Nur Warnungen, Fehler und Ergebnisse ausgeben.</translation>
    </message>
    <message>
      <location filename="../raster/cli/arguments.py" />
      <source>Of the log and reports: en or de.</source>
      <translation>Des Protokolls und der Berichte: en oder de.</translation>
    </message>
    <message>
      <location filename="../raster/cli/arguments.py" />
      <source>many scenes</source>
      <translation>Viele Szenen</translation>
    </message>
    <message>
      <location filename="../raster/cli/arguments.py" />
      <source>Each result is named after its input. In the paths of other outputs, {name} stands for that name. A scene that fails does not stop the rest.</source>
      <translation>Jedes Ergebnis wird nach seiner Eingabe benannt. In den Pfaden anderer Ausgaben steht {name} für diesen Namen. Eine fehlgeschlagene Szene hält die übrigen nicht auf.</translation>
    </message>
    <message>
      <location filename="../raster/cli/arguments.py" />
      <source>Where to write the results.</source>
      <translation>Wohin die Ergebnisse geschrieben werden.</translation>
    </message>
    <message>
      <location filename="../raster/cli/arguments.py" />
      <source>Of the results. Default: tif.</source>
      <translation>Der Ergebnisse. Vorgabe: tif.</translation>
    </message>
    <message>
      <location filename="../raster/cli/arguments.py" />
      <source>Skip scenes that are finished.</source>
      <translation>Fertige Szenen überspringen.</translation>
    </message>
    <message>
      <location filename="../raster/cli/arguments.py" />
      <source>From {low:.10g} to {high:.10g}.</source>
      <translation>Von {low:.10g} bis {high:.10g}.</translation>
    </message>
    <message>
      <location filename="../raster/cli/arguments.py" />
      <source>Default: {value}.</source>
      <translation>Vorgabe: {value}.</translation>
    </message>
    <message>
      <location filename="../raster/cli/command.py" />
      <source>Warning: {text}</source>
      <translation>Warnung: {text}</translation>
    </message>
    <message>
      <location filename="../raster/cli/command.py" />
      <source>Error: {text}</source>
      <translation>Fehler: {text}</translation>
    </message>
    <message>
      <location filename="../raster/cli/command.py" />
      <source>Finished before, and skipped.</source>
      <translation>Bereits fertig, daher übersprungen.</translation>
    </message>
    <message>
      <location filename="../raster/cli/command.py" />
      <source>Scenes done: {done}, skipped: {skipped}, failed: {failed}.</source>
      <translation>Szenen fertig: {done}, übersprungen: {skipped}, fehlgeschlagen: {failed}.</translation>
    </message>
    <message>
      <location filename="../raster/cli/command.py" />
      <source>Worker</source>
      <translation>Worker</translation>
    </message>
    <message>
      <location filename="../raster/cli/command.py" />
      <source>failed</source>
      <translation>gescheitert</translation>
    </message>
    <message>
      <location filename="../raster/cli/jobs.py" />
      <source>There are too many paths: {paths}.</source>
      <translation>Es sind zu viele Pfade: {paths}.</translation>
    </message>
    <message>
      <location filename="../raster/cli/jobs.py" />
      <source>For many scenes, add --output-dir FOLDER.</source>
      <translation>Ergänzen Sie für viele Szenen --output-dir ORDNER.</translation>
    </message>
    <message>
      <location filename="../raster/cli/jobs.py" />
      <source>With --output-dir, the path of {option} must hold {field}, as in {example}.</source>
      <translation>Mit --output-dir muss der Pfad von {option} {field} enthalten, wie in {example}.</translation>
    </message>
    <message>
      <location filename="../raster/cli/jobs.py" />
      <source>Name at least one input raster.</source>
      <translation>Nennen Sie mindestens ein Eingaberaster.</translation>
    </message>
    <message>
      <location filename="../raster/cli/jobs.py" />
      <source>The result of {scene} would be {path}, which is taken by {other}. Choose another folder, or give scenes of the same name a run each.</source>
      <translation>Das Ergebnis von {scene} wäre {path}, das schon von {other} belegt ist. Wählen Sie einen anderen Ordner, oder verarbeiten Sie gleichnamige Szenen in getrennten Läufen.</translation>
    </message>
    <message>
      <location filename="../raster/io/band_choice.py" />
      <source>Every band is flagged bad. Name those to work on in BANDS.</source>
      <translation>Alle Kanäle sind als schlecht markiert. Nennen Sie die zu bearbeitenden in BANDS.</translation>
    </message>
    <message>
      <location filename="../raster/io/band_choice.py" />
      <source>BANDS holds {value}, but the raster has bands 1 to {count}. For qgis_process, separate them with semicolons: BANDS="1;3".</source>
      <translation>BANDS enthält {value}, das Raster hat aber die Kanäle 1 bis {count}. Trennen Sie sie für qgis_process mit Semikolons: BANDS="1;3".</translation>
    </message>
    <message>
      <location filename="../raster/io/band_choice.py" />
      <source>WAVELENGTHS is given, but the input has none. Use BANDS instead.</source>
      <translation>WAVELENGTHS ist angegeben, aber die Eingabe hat keine Wellenlängen. Verwenden Sie stattdessen BANDS.</translation>
    </message>
    <message>
      <location filename="../raster/io/band_choice.py" />
      <source>No band to work on lies in WAVELENGTHS, {ranges}. The input spans {low:g} to {high:g} nm. Give ranges in nm, and check BANDS and the bands that are flagged bad.</source>
      <translation>Kein zu bearbeitender Kanal liegt in WAVELENGTHS, {ranges}. Die Eingabe reicht von {low:g} bis {high:g} nm. Geben Sie Bereiche in nm an, und prüfen Sie BANDS und die als schlecht markierten Kanäle.</translation>
    </message>
    <message>
      <location filename="../raster/io/bindings.py" />
      <source>Reading rasters needs GDAL's Python bindings, which {python} lacks ({reason}). Install them with `apt install python3-gdal` (and make the environment with --system-site-packages) or `conda install gdal`. hsdenoise.core works on arrays without them.</source>
      <translation>Zum Lesen von Rastern werden die Python-Bindungen von GDAL benötigt, die {python} fehlen ({reason}). Installieren Sie sie mit `apt install python3-gdal` (und legen Sie die Umgebung mit --system-site-packages an) oder `conda install gdal`. hsdenoise.core arbeitet auf Arrays auch ohne sie.</translation>
    </message>
    <message>
      <location filename="../raster/io/bindings.py" />
      <source>GDAL's Python bindings do not work with this numpy ({reason}). If pip installed a second numpy, remove it with `pip uninstall numpy`.</source>
      <translation>Die Python-Bindungen von GDAL arbeiten nicht mit diesem numpy ({reason}). Falls pip ein zweites numpy installiert hat, entfernen Sie es mit `pip uninstall numpy`.</translation>
    </message>
    <message>
      <location filename="../raster/io/gdal_calls.py" />
      <source>PROJ cannot use its database, proj.db ({reason}). Set the environment variables PROJ_DATA and PROJ_LIB to the folder of the proj.db that came with this GDAL, or unset them if they name another.</source>
      <translation>PROJ kann seine Datenbank proj.db nicht verwenden ({reason}). Setzen Sie die Umgebungsvariablen PROJ_DATA und PROJ_LIB auf den Ordner der proj.db, die zu diesem GDAL gehört, oder entfernen Sie sie, falls sie einen anderen nennen.</translation>
    </message>
    <message>
      <location filename="../raster/io/gdal_calls.py" />
      <source>{path} could not be read ({reason}). It may be truncated or damaged: copy or download it again.</source>
      <translation>{path} konnte nicht gelesen werden ({reason}). Die Datei ist vielleicht abgeschnitten oder beschädigt: Kopieren Sie sie erneut oder laden Sie sie neu herunter.</translation>
    </message>
    <message>
      <location filename="../raster/io/gdal_calls.py" />
      <source>{path} holds {type} values, and only real numbers can be denoised. Convert complex data to amplitude first.</source>
      <translation>{path} enthält Werte vom Typ {type}, entrauschen lassen sich aber nur reelle Zahlen. Wandeln Sie komplexe Daten zuerst in Amplituden um.</translation>
    </message>
    <message>
      <location filename="../raster/io/gdal_calls.py" />
      <source>This GDAL cannot write {type} values. Leave DATA_TYPE at its default.</source>
      <translation>Dieses GDAL kann keine Werte vom Typ {type} schreiben. Belassen Sie DATA_TYPE auf der Vorgabe.</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/array_files.py" />
      <source>The array read is {name}.</source>
      <translation>Gelesen wird das Array {name}.</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/array_files.py" />
      <source>{path} is a {driver} file, and this GDAL has no driver for that. Zarr needs GDAL 3.4 or newer. With conda, install libgdal-netcdf and libgdal-hdf5.</source>
      <translation>{path} ist eine {driver}-Datei, und dieses GDAL hat dafür keinen Treiber. Zarr braucht GDAL 3.4 oder neuer. Installieren Sie mit conda libgdal-netcdf und libgdal-hdf5.</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/array_files.py" />
      <source>{path} is truncated: it holds {size:,} bytes, but its arrays need {needed:,}. Copy or download it again.</source>
      <translation>{path} ist abgeschnitten: Die Datei enthält {size:,} Bytes, ihre Arrays benötigen aber {needed:,}. Kopieren Sie sie erneut oder laden Sie sie neu herunter.</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/arrays/cube.py" />
      <source>The file stores the rows from the bottom up. They are turned over.</source>
      <translation>Die Datei speichert die Zeilen von unten nach oben. Sie werden umgekehrt.</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/arrays/cube.py" />
      <source>Rows are read as stored. QGIS may show this netCDF input upside down.</source>
      <translation>Die Zeilen werden wie gespeichert gelesen. QGIS zeigt diese netCDF-Eingabe womöglich auf dem Kopf.</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/arrays/cube.py" />
      <source>By the file's "{name}", the values are taken to mean stored value x {scale:g} + {offset:g}. If that is wrong, so are the scale and offset of the result, but not its stored values.</source>
      <translation>Nach „{name}“ in der Datei werden die Werte als gespeicherter Wert x {scale:g} + {offset:g} verstanden. Ist das falsch, so sind es auch Skalierung und Versatz des Ergebnisses, nicht aber seine gespeicherten Werte.</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/arrays/cube.py" />
      <source>{name} is read as one band, but seems to hold the spectra of {rows} x {columns} pixels, in an unknown order. Reshape it to rows x columns x bands, and save it again.</source>
      <translation>{name} wird als ein Kanal gelesen, scheint aber die Spektren von {rows} x {columns} Pixeln in unbekannter Reihenfolge zu enthalten. Formen Sie es zu Zeilen x Spalten x Kanälen um und speichern Sie es erneut.</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/arrays/cube.py" />
      <source>Nothing in the file says which axis of {name} is spectral, so that of length {count} is taken. To choose another, put a text file beside it, of the same name but ending in .hdr, with "ENVI" in its first line and "bands = N" in its second.</source>
      <translation>Nichts in der Datei sagt, welche Achse von {name} die spektrale ist, daher wird die der Länge {count} genommen. Um eine andere zu wählen, legen Sie eine gleichnamige Textdatei mit der Endung .hdr daneben, mit "ENVI" in der ersten und "bands = N" in der zweiten Zeile.</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/arrays/cube.py" />
      <source>The bands of {name} are steps in time, not wavelengths.</source>
      <translation>Die Kanäle von {name} sind Zeitschritte, keine Wellenlängen.</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/arrays/cube.py" />
      <source>The file calls stored values from {low:g} to {high:g} valid. Others are nodata.</source>
      <translation>Die Datei nennt gespeicherte Werte von {low:g} bis {high:g} gültig. Andere sind Leerwerte.</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/caching.py" />
      <source>A working copy of the input could not be written to the disk of {folder} ({reason}). Free some room there, or raise MEMORY_MB.</source>
      <translation>Eine Arbeitskopie der Eingabe konnte nicht auf den Datenträger von {folder} geschrieben werden ({reason}). Schaffen Sie dort Platz, oder erhöhen Sie MEMORY_MB.</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/containers.py" />
      <source>{path} stands for {count} rasters. Give one of them as the input:</source>
      <translation>{path} steht für {count} Raster. Geben Sie eines davon als Eingabe an:</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/containers.py" />
      <source>{path} holds no raster bands. Choose another file.</source>
      <translation>{path} enthält keine Rasterkanäle. Wählen Sie eine andere Datei.</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/containers.py" />
      <source>The input seems to be part of a cube. To work on all its bands together, give {whole}</source>
      <translation>Die Eingabe scheint Teil eines Würfels zu sein. Um alle seine Kanäle gemeinsam zu bearbeiten, geben Sie dies an: {whole}</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/containers.py" />
      <source>Also in the input, and not read: {names}.</source>
      <translation>Ebenfalls in der Eingabe und nicht gelesen: {names}.</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/datasets.py" />
      <source>The raster has a colour table, so its values may be classes or colour numbers. They are taken for measurements, and the table is dropped.</source>
      <translation>Das Raster hat eine Farbtabelle, seine Werte sind also vielleicht Klassen oder Farbnummern. Sie werden als Messwerte behandelt, und die Tabelle entfällt.</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/envi.py" />
      <source>{path} has padding between its frames. Translate it to GeoTIFF first.</source>
      <translation>{path} hat Füllbytes zwischen den Frames. Konvertieren Sie die Datei zuerst in ein GeoTIFF.</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/envi.py" />
      <source>{path} is truncated: it holds {size:,} bytes, but its header describes {needed:,}. Copy it again, or correct samples, lines, bands and data type in {header}.</source>
      <translation>{path} ist abgeschnitten: Die Datei enthält {size:,} Bytes, ihr Header beschreibt aber {needed:,}. Kopieren Sie sie erneut, oder korrigieren Sie samples, lines, bands und data type in {header}.</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/envi.py" />
      <source>as ENVI writes it</source>
      <translation>eine Angabe in der Schreibweise von ENVI</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/envi.py" />
      <source>as ENVI writes it, with decimal points and a pixel size above 0</source>
      <translation>so geschrieben wie von ENVI, mit Dezimalpunkten und einer Pixelgröße über 0</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/envi.py" />
      <source>a list of {count} numbers</source>
      <translation>eine Liste von {count} Zahlen</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/envi.py" />
      <source>a number</source>
      <translation>eine Zahl</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/envi.py" />
      <source>"{name}" in the header does not have one entry for each of the {count} bands, and is not used.</source>
      <translation>„{name}“ im Header hat nicht für jeden der {count} Kanäle genau einen Eintrag und wird nicht verwendet.</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/envi.py" />
      <source>The header is not in UTF-8, so its text is read as Windows-1252. If names or descriptions come out garbled, save it as UTF-8.</source>
      <translation>Der Header ist nicht in UTF-8, daher wird sein Text als Windows-1252 gelesen. Falls Namen oder Beschreibungen entstellt sind, speichern Sie ihn als UTF-8.</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/envi.py" />
      <source>"map info" in the header has decimal commas. It is read as {text}.</source>
      <translation>"map info" im Header enthält Dezimalkommas. Es wird als {text} gelesen.</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/envi.py" />
      <source>The data file holds {size:,} bytes, but its header describes only {needed:,}. If the result looks scrambled, check samples, lines, bands and data type.</source>
      <translation>Die Datendatei enthält {size:,} Bytes, ihr Header beschreibt aber nur {needed:,}. Wirkt das Ergebnis verwürfelt, prüfen Sie samples, lines, bands und data type.</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/envi.py" />
      <source>The header names no interleave, so BSQ is assumed.</source>
      <translation>Der Header nennt kein interleave, daher wird BSQ angenommen.</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/envi_header.py" />
      <source>a whole number, {least} or more</source>
      <translation>eine ganze Zahl ab {least}</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/envi_header.py" />
      <source>one of {choices}</source>
      <translation>einer der Werte {choices}</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/envi_header.py" />
      <source>The header {path} has "{name} = {value}", but that must be {wanted}. Correct it.</source>
      <translation>Der Header {path} enthält „{name} = {value}“, erwartet wird aber {wanted}. Korrigieren Sie das.</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/envi_header.py" />
      <source>The header {path} lacks "{name}", which must be {wanted}. Add it.</source>
      <translation>Im Header {path} fehlt „{name}“; erwartet wird {wanted}. Ergänzen Sie das.</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/envi_header.py" />
      <source>In the header {path}, the brace after "{name}" is never closed. The header may be cut short: copy it again, or correct it.</source>
      <translation>Im Header {path} wird die Klammer nach „{name}“ nie geschlossen. Der Header ist vielleicht abgeschnitten: Kopieren Sie ihn erneut, oder korrigieren Sie ihn.</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/folders.py" />
      <source>no files were found in it</source>
      <translation>darin wurden keine Dateien gefunden</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/folders.py" />
      <source>These are not named like the other bands, and are not stacked: {names}. If they are bands too, rename them, or join all with Build Virtual Raster.</source>
      <translation>Diese Dateien sind nicht wie die übrigen Kanäle benannt und werden nicht gestapelt: {names}. Sind es ebenfalls Kanäle, benennen Sie sie um oder verbinden Sie alle mit „Virtuelles Raster generieren“.</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/grids.py" />
      <source>{path} has {count} bands, and the limit is {limit}. Check that its axes are not swapped, or split it by bands.</source>
      <translation>{path} hat {count} Kanäle, die Grenze liegt bei {limit}. Prüfen Sie, ob die Achsen vertauscht sind, oder teilen Sie das Raster nach Kanälen auf.</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/grids.py" />
      <source>{path} has {columns} x {rows} pixels. The limits are {side:,} on a side and {pixels:,} in all: clip it, or split it into parts.</source>
      <translation>{path} hat {columns} x {rows} Pixel. Die Grenzen liegen bei {side:,} je Seite und {pixels:,} insgesamt: Schneiden Sie das Raster zu, oder teilen Sie es auf.</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/grids.py" />
      <source>{name} is on another grid than the input: {difference}. Resample it to the input's grid, with Warp or Align Rasters.</source>
      <translation>{name} liegt auf einem anderen Gitter als die Eingabe: {difference}. Tasten Sie es mit „Transformieren“ oder „Raster ausrichten“ auf das Gitter der Eingabe ab.</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/grids.py" />
      <source>it has {columns} x {rows} pixels, not {input_columns} x {input_rows}</source>
      <translation>Es hat {columns} x {rows} Pixel statt {input_columns} x {input_rows}</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/grids.py" />
      <source>it has another CRS</source>
      <translation>Es hat ein anderes KBS</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/grids.py" />
      <source>its origin, pixel size or rotation differs</source>
      <translation>Ursprung, Pixelgröße oder Drehung weichen ab</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/labels.py" />
      <source>The header {path} is for a raster of another size, and is not used.</source>
      <translation>Der Header {path} gehört zu einem Raster anderer Größe und wird nicht verwendet.</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/labels.py" />
      <source>The wavelengths are in another product, {name}, so the result will lack them.</source>
      <translation>Die Wellenlängen stehen in einem anderen Produkt, {name}, daher fehlen sie im Ergebnis.</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/labels.py" />
      <source>{path} does not describe each of the raster's {count} bands, and is not used.</source>
      <translation>{path} beschreibt nicht jeden der {count} Kanäle des Rasters und wird nicht verwendet.</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/opening.py" />
      <source>{path} could not be opened ({reason}). Check that it is a whole raster file that you may read, and that an ENVI file has its .hdr beside it.</source>
      <translation>{path} konnte nicht geöffnet werden ({reason}). Prüfen Sie, ob es eine vollständige Rasterdatei ist, die Sie lesen dürfen, und ob neben einer ENVI-Datei ihre .hdr liegt.</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/opening.py" />
      <source>The geolocation arrays that the input refers to cannot be opened: {path}.</source>
      <translation>Die Geolokalisierungs-Arrays, auf die die Eingabe verweist, lassen sich nicht öffnen: {path}.</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/opening.py" />
      <source>{path} has a position, scale or offset that is not a finite number. Correct its header or metadata.</source>
      <translation>{path} hat eine Lage, eine Skalierung oder einen Versatz, der keine endliche Zahl ist. Korrigieren Sie den Header oder die Metadaten.</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/opening.py" />
      <source>There is no file {path}. Check its name and folder.</source>
      <translation>Die Datei {path} gibt es nicht. Prüfen Sie Namen und Ordner.</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/opening.py" />
      <source>{path} is a header, and no data file of its name lies beside it. Put them together.</source>
      <translation>{path} ist ein Header, und daneben liegt keine gleichnamige Datendatei. Legen Sie beide in denselben Ordner.</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/opening.py" />
      <source>{path} is a web layer, and only files can be denoised. Download or export it first.</source>
      <translation>{path} ist ein Weblayer, entrauschen lassen sich aber nur Dateien. Laden Sie ihn zuerst herunter oder exportieren Sie ihn.</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/pages.py" />
      <source>page {number}</source>
      <translation>Seite {number}</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/pages.py" />
      <source>Each of the {count} pages is read as a band, but by their size each may be a line of a cube with {columns} bands. If so, save the cube again with its bands first.</source>
      <translation>Jede der {count} Seiten wird als Kanal gelesen, könnte der Größe nach aber eine Zeile eines Würfels mit {columns} Kanälen sein. Speichern Sie den Würfel in diesem Fall erneut, mit den Kanälen als erster Achse.</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/pages.py" />
      <source>{count} of the file's {total} pages have another size or number of bands, and are not read.</source>
      <translation>{count} der {total} Seiten der Datei haben eine andere Größe oder Kanalzahl und werden nicht gelesen.</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/sidecars.py" />
      <source>{winner} and {loser} disagree on {what}. That of {winner} is used.</source>
      <translation>{winner} und {loser} widersprechen sich bei {what}. Es gilt die Angabe von {winner}.</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/sidecars.py" />
      <source>the wavelength</source>
      <translation>der Wellenlänge</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/sidecars.py" />
      <source>the band width</source>
      <translation>der Bandbreite</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/sidecars.py" />
      <source>the bad band list</source>
      <translation>der Liste schlechter Kanäle</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/sidecars.py" />
      <source>the scale</source>
      <translation>der Skalierung</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/sidecars.py" />
      <source>the offset</source>
      <translation>dem Versatz</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/sidecars.py" />
      <source>the nodata value</source>
      <translation>dem Leerwert</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/sidecars.py" />
      <source>the position</source>
      <translation>der Lage</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/stacks.py" />
      <source>The bands of {path} cannot be stacked, since {name} is on another grid than {first}: {difference}. Join those that you want with Build Virtual Raster, placing each in a separate band, and give that.</source>
      <translation>Die Kanäle von {path} lassen sich nicht stapeln, da {name} auf einem anderen Gitter liegt als {first}: {difference}. Verbinden Sie die gewünschten mit „Virtuelles Raster generieren“, jede Datei in einem eigenen Kanal, und geben Sie dieses an.</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/stacks.py" />
      <source>Stacked as the bands of one cube: {count} rasters, from {first} to {last}.</source>
      <translation>Zu den Kanälen eines Würfels gestapelt: {count} Raster, von {first} bis {last}.</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/stacks.py" />
      <source>The numbers in the bands' names are taken for wavelengths.</source>
      <translation>Die Zahlen in den Namen der Kanäle werden als Wellenlängen genommen.</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/summary.py" />
      <source>no wavelengths</source>
      <translation>keine Wellenlängen</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/summary.py" />
      <source>{low:g} to {high:g} nm</source>
      <translation>{low:g} bis {high:g} nm</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/summary.py" />
      <source>Read {name}: {columns} x {rows} pixels in {bands} bands of {type}, {wavelengths}.</source>
      <translation>{name} gelesen: {columns} x {rows} Pixel in {bands} Kanälen vom Typ {type}, {wavelengths}.</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/summary.py" />
      <source>Position: {position}.</source>
      <translation>Lage: {position}.</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/summary.py" />
      <source>{crs}, with pixels of {width:.6g} x {height:.6g} from ({left:.10g}, {top:.10g})</source>
      <translation>{crs}, mit Pixeln von {width:.6g} x {height:.6g} ab ({left:.10g}, {top:.10g})</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/summary.py" />
      <source>a swath with geolocation arrays</source>
      <translation>ein Aufnahmestreifen mit Geolokalisierungs-Arrays</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/summary.py" />
      <source>{count} ground control points</source>
      <translation>{count} Passpunkte</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/summary.py" />
      <source>rational polynomial coefficients (RPC)</source>
      <translation>rationale Polynomkoeffizienten (RPC)</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/summary.py" />
      <source>none</source>
      <translation>keine</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/summary.py" />
      <source>a grid without a CRS</source>
      <translation>ein Gitter ohne KBS</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/summary.py" />
      <source>The input seems to have wavelengths, in "{name}", but none were found for its bands. The result will lack them. An ENVI header beside the input can supply them.</source>
      <translation>Die Eingabe scheint in "{name}" Wellenlängen zu haben, doch für ihre Kanäle wurden keine gefunden. Sie fehlen im Ergebnis. Ein ENVI-Header neben der Eingabe kann sie liefern.</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/summary.py" />
      <source>The input seems to have a position, in "{name}", but none was found for its pixels. The result will lack it. Place it with the Georeferencer, or give the whole product.</source>
      <translation>Die Eingabe scheint in "{name}" eine Lage zu haben, doch für ihre Pixel wurde keine gefunden. Sie fehlt im Ergebnis. Verorten Sie es mit der Georeferenzierung, oder geben Sie das ganze Produkt an.</translation>
    </message>
    <message>
      <location filename="../raster/io/inputs/summary.py" />
      <source>The input seems to have a CRS, in "{name}", but it was not understood. The result will lack it. Set it with Assign Projection.</source>
      <translation>Die Eingabe scheint in "{name}" ein KBS zu haben, doch es wurde nicht verstanden. Es fehlt im Ergebnis. Setzen Sie es mit „Projektion zuweisen“.</translation>
    </message>
    <message>
      <location filename="../raster/io/outputs/atomic_write.py" />
      <source>{path} could not be written ({reason}). Check that its folder can be written to, that the disk has room, and that no other program has the file open.</source>
      <translation>{path} konnte nicht geschrieben werden ({reason}). Prüfen Sie, ob der Ordner beschreibbar ist, ob der Datenträger Platz hat und ob ein anderes Programm die Datei geöffnet hält.</translation>
    </message>
    <message>
      <location filename="../raster/io/outputs/atomic_write.py" />
      <source>{name} is {path}, which is not a file on a disk. Give the path of one.</source>
      <translation>{name} ist {path}, also keine Datei auf einem Datenträger. Geben Sie den Pfad einer solchen an.</translation>
    </message>
    <message>
      <location filename="../raster/io/outputs/atomic_write.py" />
      <source>{name} is {path}, which is read-only. Choose another name.</source>
      <translation>{name} ist {path} und schreibgeschützt. Wählen Sie einen anderen Namen.</translation>
    </message>
    <message>
      <location filename="../raster/io/outputs/atomic_write.py" />
      <source>{path} cannot be replaced ({reason}). Remove its layer from QGIS and close it in other programs, or choose another name.</source>
      <translation>{path} kann nicht ersetzt werden ({reason}). Entfernen Sie den Layer aus QGIS und schließen Sie die Datei in anderen Programmen, oder wählen Sie einen anderen Namen.</translation>
    </message>
    <message>
      <location filename="../raster/io/outputs/atomic_write.py" />
      <source>{path} could not be replaced ({reason}); QGIS or another program may have it open. The job has finished, and its result is kept as {kept}.</source>
      <translation>{path} konnte nicht ersetzt werden ({reason}); vielleicht hält QGIS oder ein anderes Programm die Datei offen. Der Auftrag ist fertig, und sein Ergebnis bleibt als {kept} erhalten.</translation>
    </message>
    <message>
      <location filename="../raster/io/outputs/envi.py" />
      <source>Few programs read 64-bit integers from ENVI files. Write a GeoTIFF, or real numbers.</source>
      <translation>Nur wenige Programme lesen 64-Bit-Ganzzahlen aus ENVI-Dateien. Schreiben Sie ein GeoTIFF oder Gleitkommazahlen.</translation>
    </message>
    <message>
      <location filename="../raster/io/outputs/envi.py" />
      <source>An ENVI header cannot hold this raster's sheared or mirrored grid. Write a GeoTIFF (.tif).</source>
      <translation>Ein ENVI-Header kann das gescherte oder gespiegelte Gitter dieses Rasters nicht aufnehmen. Schreiben Sie ein GeoTIFF (.tif).</translation>
    </message>
    <message>
      <location filename="../raster/io/outputs/targets.py" />
      <source>{path} cannot be written, since its extension names no supported format. Use .tif for GeoTIFF, or .img, .dat, .bsq, .bil or .bip for ENVI.</source>
      <translation>{path} kann nicht geschrieben werden, da die Erweiterung kein unterstütztes Format bezeichnet. Verwenden Sie .tif für GeoTIFF oder .img, .dat, .bsq, .bil oder .bip für ENVI.</translation>
    </message>
    <message>
      <location filename="../raster/io/outputs/targets.py" />
      <source>{first} and {second} would both write {path}. Give them different names.</source>
      <translation>{first} und {second} würden beide {path} schreiben. Geben Sie ihnen verschiedene Namen.</translation>
    </message>
    <message>
      <location filename="../raster/io/outputs/targets.py" />
      <source>{name} would overwrite {path}, the header of {owner}. Choose another name.</source>
      <translation>{name} würde {path} überschreiben, den Header von {owner}. Wählen Sie einen anderen Namen.</translation>
    </message>
    <message>
      <location filename="../raster/io/outputs/targets.py" />
      <source>CREATION_OPTIONS holds {word}. Write each as NAME=VALUE, such as COMPRESS=DEFLATE.</source>
      <translation>CREATION_OPTIONS enthält {word}. Schreiben Sie jede Option als NAME=WERT, etwa COMPRESS=DEFLATE.</translation>
    </message>
    <message>
      <location filename="../raster/io/outputs/targets.py" />
      <source>CREATION_OPTIONS holds {name}={value}, which {format} does not take. Correct it, or leave it out.</source>
      <translation>CREATION_OPTIONS enthält {name}={value}, was {format} nicht annimmt. Korrigieren Sie die Option, oder lassen Sie sie weg.</translation>
    </message>
    <message>
      <location filename="../raster/io/reading.py" />
      <source>MASK has {count} bands. Give a raster of one band, with 0 for pixels to leave out.</source>
      <translation>MASK hat {count} Kanäle. Geben Sie ein Raster mit einem Kanal an, mit 0 für auszulassende Pixel.</translation>
    </message>
    <message>
      <location filename="../raster/io/reading.py" />
      <source>WAVELENGTHS selects bands {bands}.</source>
      <translation>WAVELENGTHS wählt die Kanäle {bands}.</translation>
    </message>
    <message>
      <location filename="../raster/io/reading.py" />
      <source>{path} holds nothing but fill: one spectrum repeats all over it. Choose another area.</source>
      <translation>{path} enthält nur Füllwerte: Ein Spektrum wiederholt sich überall. Wählen Sie ein anderes Gebiet.</translation>
    </message>
    <message>
      <location filename="../raster/io/reading.py" />
      <source>One spectrum repeats along the border, with {value:g} in its middle band. It is taken for fill, and copied. NODATA would declare a fill value.</source>
      <translation>Ein Spektrum wiederholt sich entlang des Rands, mit {value:g} im mittleren Kanal. Es gilt als Füllwert und wird kopiert. Mit NODATA lässt sich ein Füllwert festlegen.</translation>
    </message>
    <message>
      <location filename="../raster/io/reading.py" />
      <source>An area inside the scene holds {value:g} in every band. It is taken for fill, and stays as it is. NODATA would declare a fill value.</source>
      <translation>Eine Fläche im Inneren der Szene hat in jedem Kanal den Wert {value:g}. Sie gilt als Füllung und bleibt, wie sie ist. NODATA würde einen Füllwert festlegen.</translation>
    </message>
    <message>
      <location filename="../raster/io/reading.py" />
      <source>NODATA is {value:g}, which cannot occur in {type} data. Give the value as the file stores it, before any scale.</source>
      <translation>NODATA ist {value:g}, was in Daten vom Typ {type} nicht vorkommen kann. Geben Sie den Wert so an, wie die Datei ihn speichert, vor jeder Skalierung.</translation>
    </message>
    <message>
      <location filename="../raster/io/reading.py" />
      <source>Flagged bad, and left as they are: bands {bands}.</source>
      <translation>Als schlecht markiert und unverändert gelassen: Kanäle {bands}.</translation>
    </message>
    <message>
      <location filename="../raster/io/reading.py" />
      <source>The file calls band {band} an alpha band: where it is 0, the others have no value.</source>
      <translation>Die Datei weist Kanal {band} als Alphakanal aus: Wo er 0 ist, haben die anderen keinen Wert.</translation>
    </message>
    <message>
      <location filename="../raster/io/regions/area.py" />
      <source>AREA holds no polygon. Give a polygon layer, or buffer its points or lines.</source>
      <translation>AREA enthält kein Polygon. Geben Sie einen Polygonlayer an, oder puffern Sie die Punkte oder Linien.</translation>
    </message>
    <message>
      <location filename="../raster/io/regions/area.py" />
      <source>AREA covers no pixel of the input. Check the CRS of both, and that they overlap.</source>
      <translation>AREA deckt kein Pixel der Eingabe ab. Prüfen Sie das KBS von beiden und ob sie sich überlappen.</translation>
    </message>
    <message>
      <location filename="../raster/io/regions/area.py" />
      <source>AREA could not be read from {path} ({reason}). Give a vector file, such as a GeoPackage.</source>
      <translation>AREA ließ sich nicht aus {path} lesen ({reason}). Geben Sie eine Vektordatei an, etwa ein GeoPackage.</translation>
    </message>
    <message>
      <location filename="../raster/io/regions/area.py" />
      <source>Name one layer of AREA, as in "{path}|layername=NAME". Its layers are: {names}.</source>
      <translation>Nennen Sie einen Layer von AREA, wie in "{path}|layername=NAME". Die Layer sind: {names}.</translation>
    </message>
    <message>
      <location filename="../raster/io/regions/extent.py" />
      <source>EXTENT covers rows {top} to {bottom} and columns {left} to {right}.</source>
      <translation>EXTENT umfasst die Zeilen {top} bis {bottom} und die Spalten {left} bis {right}.</translation>
    </message>
    <message>
      <location filename="../raster/io/regions/extent.py" />
      <source>EXTENT lies outside the input, which covers {bounds}. Give it as xmin,xmax,ymin,ymax, followed by its CRS if that is another, as in [EPSG:4326].</source>
      <translation>EXTENT liegt außerhalb der Eingabe, die {bounds} abdeckt. Geben Sie xmin,xmax,ymin,ymax an, gefolgt vom KBS, falls es ein anderes ist, etwa [EPSG:4326].</translation>
    </message>
    <message>
      <location filename="../raster/io/regions/extent.py" />
      <source>The CRS of EXTENT, {name}, is not known. Name it as in [EPSG:4326].</source>
      <translation>Das KBS von EXTENT, {name}, ist unbekannt. Nennen Sie es wie in [EPSG:4326].</translation>
    </message>
    <message>
      <location filename="../raster/io/regions/extent.py" />
      <source>EXTENT lies beside the swath. Choose a part that the swath covers.</source>
      <translation>EXTENT liegt neben dem Aufnahmestreifen. Wählen Sie einen Teil, den er abdeckt.</translation>
    </message>
    <message>
      <location filename="../raster/io/regions/locator.py" />
      <source>There is no transformation into the input's CRS. Give EXTENT and AREA in that CRS.</source>
      <translation>Es gibt keine Transformation in das KBS der Eingabe. Geben Sie EXTENT und AREA in diesem KBS an.</translation>
    </message>
    <message>
      <location filename="../raster/io/regions/placement.py" />
      <source>The lookup table does not fit the cube, which may have been cut out of a larger one. Give the whole product, or turn MAP_GRID off.</source>
      <translation>Die Nachschlagetabelle passt nicht zum Würfel, der vielleicht aus einem größeren ausgeschnitten wurde. Geben Sie das ganze Produkt an, oder schalten Sie MAP_GRID aus.</translation>
    </message>
    <message>
      <location filename="../raster/io/regions/placement.py" />
      <source>The geolocation arrays do not describe a swath: they are empty, constant or scattered. Turn MAP_GRID off, and place the result with the Georeferencer.</source>
      <translation>Die Geolokalisierungs-Arrays beschreiben keinen Aufnahmestreifen: Sie sind leer, konstant oder verstreut. Schalten Sie MAP_GRID aus, und verorten Sie das Ergebnis mit der Georeferenzierung.</translation>
    </message>
    <message>
      <location filename="../raster/io/writing.py" />
      <source>Check CREATION_OPTIONS too.</source>
      <translation>Prüfen Sie auch CREATION_OPTIONS.</translation>
    </message>
    <message>
      <location filename="../raster/io/writing.py" />
      <source>the file is incomplete</source>
      <translation>die Datei ist unvollständig</translation>
    </message>
    <message>
      <location filename="../raster/io/writing.py" />
      <source>CREATION_OPTIONS holds {option}, with which GDAL may round or clip values, nodata too.</source>
      <translation>CREATION_OPTIONS enthält {option}; damit kann GDAL Werte runden oder begrenzen, auch Leerwerte.</translation>
    </message>
    <message>
      <location filename="../raster/io/writing.py" />
      <source>{name} would overwrite {path}, which is part of the input. Choose another name.</source>
      <translation>{name} würde {path} überschreiben, das zur Eingabe gehört. Wählen Sie einen anderen Namen.</translation>
    </message>
    <message>
      <location filename="../raster/io/writing.py" />
      <source>The input has both a grid and ground control points, and a GeoTIFF holds only one of them. {name} keeps the grid. An ENVI output keeps both.</source>
      <translation>Die Eingabe hat sowohl ein Gitter als auch Passpunkte, ein GeoTIFF nimmt aber nur eines davon auf. {name} behält das Gitter. Eine ENVI-Ausgabe behält beides.</translation>
    </message>
    <message>
      <location filename="../raster/job.py" />
      <source>EXTENT is {value}, but must be xmin,xmax,ymin,ymax, each minimum below its maximum. A CRS may follow, as in [EPSG:4326].</source>
      <translation>EXTENT ist {value}, muss aber xmin,xmax,ymin,ymax sein, jedes Minimum unter seinem Maximum. Ein KBS darf folgen, etwa [EPSG:4326].</translation>
    </message>
    <message>
      <location filename="../raster/job.py" />
      <source>WAVELENGTHS is {value}, but must be ranges in nm, such as 400-1340;1460-1790.</source>
      <translation>WAVELENGTHS ist {value}, muss aber Bereiche in nm enthalten, etwa 400-1340;1460-1790.</translation>
    </message>
    <message>
      <location filename="../raster/reports/comparison.py" />
      <source>PSNR (dB)</source>
      <translation>PSNR (dB)</translation>
    </message>
    <message>
      <location filename="../raster/reports/comparison.py" />
      <source>SSIM</source>
      <translation>SSIM</translation>
    </message>
    <message>
      <location filename="../raster/reports/comparison.py" />
      <source>ISNR (dB)</source>
      <translation>ISNR (dB)</translation>
    </message>
    <message>
      <location filename="../raster/reports/comparison.py" />
      <source>RMSE</source>
      <translation>RMSE</translation>
    </message>
    <message>
      <location filename="../raster/reports/comparison.py" />
      <source>Pixels</source>
      <translation>Pixel</translation>
    </message>
    <message>
      <location filename="../raster/reports/comparison.py" />
      <source>Comparison report</source>
      <translation>Vergleichsbericht</translation>
    </message>
    <message>
      <location filename="../raster/reports/comparison.py" />
      <source>Reference</source>
      <translation>Referenz</translation>
    </message>
    <message>
      <location filename="../raster/reports/comparison.py" />
      <source>Raster to score</source>
      <translation>Zu bewertendes Raster</translation>
    </message>
    <message>
      <location filename="../raster/reports/comparison.py" />
      <source>Noisy raster</source>
      <translation>Verrauschtes Raster</translation>
    </message>
    <message>
      <location filename="../raster/reports/comparison.py" />
      <source>Summary</source>
      <translation>Zusammenfassung</translation>
    </message>
    <message>
      <location filename="../raster/reports/comparison.py" />
      <source>Higher is better. A dip shows a band that is further from the reference than the others.</source>
      <translation>Höher ist besser. Ein Einbruch zeigt einen Kanal, der weiter von der Referenz entfernt ist als die anderen.</translation>
    </message>
    <message>
      <location filename="../raster/reports/comparison.py" />
      <source>Quality by band</source>
      <translation>Qualität je Kanal</translation>
    </message>
    <message>
      <location filename="../raster/reports/comparison.py" />
      <source>All bands</source>
      <translation>Alle Kanäle</translation>
    </message>
    <message>
      <location filename="../raster/reports/denoising.py" />
      <source>Denoising report</source>
      <translation>Entrauschungsbericht</translation>
    </message>
    <message>
      <location filename="../raster/reports/denoising.py" />
      <source>Input raster</source>
      <translation>Eingaberaster</translation>
    </message>
    <message>
      <location filename="../raster/reports/denoising.py" />
      <source>Method</source>
      <translation>Verfahren</translation>
    </message>
    <message>
      <location filename="../raster/reports/denoising.py" />
      <source>Bands</source>
      <translation>Kanäle</translation>
    </message>
    <message>
      <location filename="../raster/reports/denoising.py" />
      <source>Valid pixels</source>
      <translation>Gültige Pixel</translation>
    </message>
    <message>
      <location filename="../raster/reports/denoising.py" />
      <source>Sample spectra</source>
      <translation>Beispielspektren</translation>
    </message>
    <message>
      <location filename="../raster/reports/denoising.py" />
      <source>A dark, a median and a bright pixel. Features that stand above the noise should stay.</source>
      <translation>Ein dunkles, ein mittleres und ein helles Pixel. Merkmale, die das Rauschen überragen, sollten erhalten bleiben.</translation>
    </message>
    <message>
      <location filename="../raster/reports/denoising.py" />
      <source>Above: the residual's root mean square, in the raster's units. Below: the shares of the residual that follow the image's edges, that form patches, and that form lines. Noise has none of them. Edges and patches are reported above their dotted limits. Lines are stripes and dead lines, and are meant to go.</source>
      <translation>Oben: das quadratische Mittel des Residuums, in den Einheiten des Rasters. Unten: die Anteile des Residuums, die den Kanten des Bildes folgen, die Flecken bilden und die Linien bilden. Rauschen hat keinen davon. Kanten und Flecken werden oberhalb ihrer gepunkteten Grenzen gemeldet. Linien sind Streifen und tote Linien und sollen verschwinden.</translation>
    </message>
    <message>
      <location filename="../raster/reports/denoising.py" />
      <source>Log</source>
      <translation>Protokoll</translation>
    </message>
    <message>
      <location filename="../raster/reports/denoising.py" />
      <source>Removed (RMS)</source>
      <translation>Entfernt (RMS)</translation>
    </message>
    <message>
      <location filename="../raster/reports/denoising.py" />
      <source>Of the variance</source>
      <translation>Anteil der Varianz</translation>
    </message>
    <message>
      <location filename="../raster/reports/denoising.py" />
      <source>Shift of the mean</source>
      <translation>Verschiebung des Mittels</translation>
    </message>
    <message>
      <location filename="../raster/reports/denoising.py" />
      <source>Edges</source>
      <translation>Kanten</translation>
    </message>
    <message>
      <location filename="../raster/reports/denoising.py" />
      <source>Patches</source>
      <translation>Flecken</translation>
    </message>
    <message>
      <location filename="../raster/reports/denoising.py" />
      <source>Lines</source>
      <translation>Linien</translation>
    </message>
    <message>
      <location filename="../raster/reports/denoising.py" />
      <source>The bands that lost most of their variance, and any with most structure in its residual, in rows {top} to {bottom} and columns {left} to {right}. Before and after share one stretch. The residual has its own, and should show no image structure.</source>
      <translation>Die Kanäle, die den größten Teil ihrer Varianz verloren haben, und gegebenenfalls der mit der meisten Struktur im Residuum, in den Zeilen {top} bis {bottom} und den Spalten {left} bis {right}. Vorher und Nachher sind gleich gestreckt. Das Residuum hat eine eigene Streckung und sollte keine Bildstruktur zeigen.</translation>
    </message>
    <message>
      <location filename="../raster/reports/denoising.py" />
      <source>Residual</source>
      <translation>Residuum</translation>
    </message>
    <message>
      <location filename="../raster/reports/denoising.py" />
      <source>The worst bands</source>
      <translation>Die schlechtesten Kanäle</translation>
    </message>
    <message>
      <location filename="../raster/reports/denoising.py" />
      <source>Row {row},
column {column}</source>
      <translation>Zeile {row},
Spalte {column}</translation>
    </message>
    <message>
      <location filename="../raster/reports/denoising.py" />
      <source>Share of the residual (%)</source>
      <translation>Anteil am Residuum (%)</translation>
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>Stripes</source>
      <translation>Streifen</translation>
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>Dead lines</source>
      <translation>Tote Linien</translation>
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>Impulses</source>
      <translation>Impulse</translation>
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>Junk (mostly noise)</source>
      <translation>Unbrauchbar (vor allem Rauschen)</translation>
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>Empty or constant</source>
      <translation>Leer oder konstant</translation>
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>Flagged bad in the file</source>
      <translation>In der Datei als schlecht markiert</translation>
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>This rank estimates how many materials the scene holds. {method} logs another, often higher: it keeps every component that rises above the noise, however faint, and counts them region by region.</source>
      <translation>Dieser Rang schätzt, wie viele Materialien die Szene enthält. {method} meldet einen anderen, oft höheren: Es behält jede Komponente, die sich vom Rauschen abhebt, wie schwach auch immer, und zählt sie je Region.</translation>
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>This raster was denoised already, by {method}, and needs no second run. Its SNR is overstated, and defects are not looked for. Assess the input instead.</source>
      <translation>Dieses Raster wurde bereits mit {method} entrauscht und braucht keinen zweiten Lauf. Sein SNR wird überschätzt, und nach Defekten wird nicht gesucht. Beurteilen Sie stattdessen die Eingabe.</translation>
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>Method to try: {method}. {reason}</source>
      <translation>Empfohlenes Verfahren: {method}. {reason}</translation>
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>none found</source>
      <translation>keine gefunden</translation>
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>not looked for</source>
      <translation>nicht gesucht</translation>
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>Sigma</source>
      <translation>Sigma</translation>
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>SNR (dB)</source>
      <translation>SNR (dB)</translation>
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>Mean</source>
      <translation>Mittelwert</translation>
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>Findings</source>
      <translation>Befunde</translation>
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>Noise report</source>
      <translation>Rauschbericht</translation>
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>{bands:.2f} between bands, {rows:.2f} between rows, {columns:.2f} between columns</source>
      <translation>{bands:.2f} zwischen Kanälen, {rows:.2f} zwischen Zeilen, {columns:.2f} zwischen Spalten</translation>
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>Median SNR (dB)</source>
      <translation>Median des SNR (dB)</translation>
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>Noise correlation</source>
      <translation>Rauschkorrelation</translation>
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>Also worth trying: {method}. {reason}</source>
      <translation>Ebenfalls einen Versuch wert: {method}. {reason}</translation>
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>Bands with problems</source>
      <translation>Kanäle mit Problemen</translation>
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>Sigma is that of the random noise, without the defects, in the raster's units. SNR is the signal's mean square over the noise's variance: 20 dB is a ratio of 10, and 40 dB of 100.</source>
      <translation>Sigma ist das des zufälligen Rauschens, ohne die Defekte, in den Einheiten des Rasters. Das SNR ist das mittlere Quadrat des Signals geteilt durch die Varianz des Rauschens: 20 dB entsprechen einem Amplitudenverhältnis von 10, 40 dB einem von 100.</translation>
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>Noise by band</source>
      <translation>Rauschen je Kanal</translation>
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>The noise is about as strong everywhere in the scene.</source>
      <translation>Das Rauschen ist überall in der Szene etwa gleich stark.</translation>
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>How many times the bands' sigma the noise of each pixel is.</source>
      <translation>Das Rauschen jedes Pixels als Vielfaches des Sigmas der Kanäle.</translation>
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>Noise scale</source>
      <translation>Rauschskala</translation>
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>Rank</source>
      <translation>Rang</translation>
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>The variance of each principal component, in multiples of the noise's. Components above the noise edge hold signal, if only a little: {count} here.</source>
      <translation>Die Varianz jeder Hauptkomponente als Vielfaches der Rauschvarianz. Komponenten über der Rauschgrenze enthalten Signal, wenn auch nur wenig: hier {count}.</translation>
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>Eigenvalues</source>
      <translation>Eigenwerte</translation>
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>Variance over noise</source>
      <translation>Varianz relativ zum Rauschen</translation>
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>Noise edge</source>
      <translation>Rauschgrenze</translation>
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>Tail</source>
      <translation>Auslauf</translation>
    </message>
    <message>
      <location filename="../raster/reports/noise.py" />
      <source>Component</source>
      <translation>Komponente</translation>
    </message>
    <message>
      <location filename="../raster/reports/page.py" />
      <source>The plots are missing, because matplotlib is not installed.</source>
      <translation>Die Diagramme fehlen, weil matplotlib nicht installiert ist.</translation>
    </message>
    <message>
      <location filename="../raster/reports/plots.py" />
      <source>Wavelength (nm)</source>
      <translation>Wellenlänge (nm)</translation>
    </message>
    <message>
      <location filename="../raster/reports/summary.py" />
      <source>Summary:</source>
      <translation>Zusammenfassung:</translation>
    </message>
    <message>
      <location filename="../raster/reports/summary.py" />
      <source>This is from a sample; the report examines every pixel.</source>
      <translation>Dies beruht auf einer Stichprobe; der Bericht prüft jedes Pixel.</translation>
    </message>
    <message>
      <location filename="../raster/reports/summary.py" />
      <source>Noise before: a sigma of {sigma:.4g} and an SNR of {snr:.1f} dB, in the median band.</source>
      <translation>Rauschen vorher: ein Sigma von {sigma:.4g} und ein SNR von {snr:.1f} dB, im Median der Kanäle.</translation>
    </message>
    <message>
      <location filename="../raster/reports/summary.py" />
      <source>Bands that gained most, by the share of their variance that was removed: {bands}.</source>
      <translation>Kanäle mit dem größten Gewinn, nach dem entfernten Anteil ihrer Varianz: {bands}.</translation>
    </message>
    <message>
      <location filename="../raster/reports/summary.py" />
      <source>Nothing was removed.</source>
      <translation>Es wurde nichts entfernt.</translation>
    </message>
    <message>
      <location filename="../raster/reports/summary.py" />
      <source>The scene is too small to tell whether the residual holds structure.</source>
      <translation>Die Szene ist zu klein, um zu erkennen, ob das Residuum Struktur enthält.</translation>
    </message>
    <message>
      <location filename="../raster/reports/summary.py" />
      <source>No image structure was found in the residual: what was removed looks like noise.</source>
      <translation>Im Residuum wurde keine Bildstruktur gefunden: Das Entfernte sieht aus wie Rauschen.</translation>
    </message>
    <message>
      <location filename="../raster/reports/summary.py" />
      <source>The residual shows structure in {count} of {total} bands: {bands}. Look at them. If it belongs to the scene and not to the sensor, lower the strength or raise the rank.</source>
      <translation>Das Residuum zeigt in {count} von {total} Kanälen Struktur: {bands}. Sehen Sie sich diese an. Gehört sie zur Szene und nicht zum Sensor, verringern Sie die Stärke oder erhöhen Sie den Rang.</translation>
    </message>
    <message>
      <location filename="../raster/reports/table.py" />
      <source>Name</source>
      <translation>Name</translation>
    </message>
    <message>
      <location filename="../raster/runners/cluster.py" />
      <source>Several Dask workers died on the same tile. Give each more memory, or fewer threads.</source>
      <translation>Mehrere Dask-Worker sind an derselben Kachel abgestürzt. Geben Sie jedem mehr Arbeitsspeicher oder weniger Threads.</translation>
    </message>
    <message>
      <location filename="../raster/runners/cluster.py" />
      <source>The Dask cluster has had no worker for {seconds:.0f} seconds. Start some, and try again.</source>
      <translation>Der Dask-Cluster hat seit {seconds:.0f} Sekunden keinen Worker. Starten Sie welche und versuchen Sie es erneut.</translation>
    </message>
    <message>
      <location filename="../raster/runners/cluster.py" />
      <source>Dask cluster: {workers} workers, {threads} threads in all, kernels: {backend}.</source>
      <translation>Dask-Cluster: {workers} Worker, insgesamt {threads} Threads, Kernel: {backend}.</translation>
    </message>
    <message>
      <location filename="../raster/runners/cluster.py" />
      <source>SCHEDULER needs Dask, which could not be imported ({reason}). Install the package distributed, name a Python that has it in the provider's settings, or leave SCHEDULER empty.</source>
      <translation>SCHEDULER benötigt Dask, das sich nicht importieren ließ ({reason}). Installieren Sie das Paket distributed, geben Sie in den Anbietereinstellungen ein Python an, das es enthält, oder lassen Sie SCHEDULER leer.</translation>
    </message>
    <message>
      <location filename="../raster/runners/cluster.py" />
      <source>SCHEDULER is blank. Give an address such as tcp://host:8786, or none.</source>
      <translation>SCHEDULER enthält nur Leerzeichen. Geben Sie eine Adresse wie tcp://host:8786 an oder gar keine.</translation>
    </message>
    <message>
      <location filename="../raster/runners/cluster.py" />
      <source>No Dask scheduler could be reached at {address} ({reason}). Check that it runs, that the address has the form tcp://host:8786, and for tls:// that Dask's own settings name the certificates.</source>
      <translation>Unter {address} war kein Dask-Scheduler erreichbar ({reason}). Prüfen Sie, ob er läuft, ob die Adresse die Form tcp://host:8786 hat und, bei tls://, ob die Einstellungen von Dask die Zertifikate nennen.</translation>
    </message>
    <message>
      <location filename="../raster/runners/cluster.py" />
      <source>The Dask scheduler went away, or dropped the job. Check that it still runs, and try again.</source>
      <translation>Der Dask-Scheduler ist nicht mehr erreichbar oder hat den Auftrag verworfen. Prüfen Sie, ob er noch läuft, und versuchen Sie es erneut.</translation>
    </message>
    <message>
      <location filename="../raster/runners/cluster_checks.py" />
      <source>The worker {worker} runs Python {theirs}, but this job runs on {ours}, and Dask needs them to match. Start the workers with Python {ours}, or run the job with Python {theirs} (in QGIS, name it in the provider's settings).</source>
      <translation>Der Worker {worker} läuft mit Python {theirs}, dieser Auftrag aber mit {ours}, und Dask braucht dieselbe Version. Starten Sie die Worker mit Python {ours}, oder führen Sie den Auftrag mit Python {theirs} aus (in QGIS geben Sie es in den Einstellungen des Anbieters an).</translation>
    </message>
    <message>
      <location filename="../raster/runners/cluster_checks.py" />
      <source>The worker {worker} cannot run the job ({reason}). Install hsdenoise {version}, scipy and GDAL's Python bindings on every worker.</source>
      <translation>Der Worker {worker} kann den Auftrag nicht ausführen ({reason}). Installieren Sie hsdenoise {version}, scipy und die Python-Anbindungen von GDAL auf jedem Worker.</translation>
    </message>
    <message>
      <location filename="../raster/runners/cluster_checks.py" />
      <source>The worker {worker} has hsdenoise {theirs}, but this is {ours}. Install the same version on every worker, and restart them.</source>
      <translation>Der Worker {worker} hat hsdenoise {theirs}, hier läuft aber {ours}. Installieren Sie auf allen Workern dieselbe Version und starten Sie sie neu.</translation>
    </message>
    <message>
      <location filename="../raster/runners/cluster_checks.py" />
      <source>The worker {worker} finds a different file at {path}.</source>
      <translation>Der Worker {worker} findet unter {path} eine andere Datei.</translation>
    </message>
    <message>
      <location filename="../raster/runners/cluster_checks.py" />
      <source>The worker {worker} cannot read {path}.</source>
      <translation>Der Worker {worker} kann {path} nicht lesen.</translation>
    </message>
    <message>
      <location filename="../raster/runners/cluster_checks.py" />
      <source>Put it on storage that every worker sees under the same path.</source>
      <translation>Legen Sie die Datei auf einen Speicher, den jeder Worker unter demselben Pfad sieht.</translation>
    </message>
    <message>
      <location filename="../raster/runners/doctor.py" />
      <source>ok</source>
      <translation>ok</translation>
    </message>
    <message>
      <location filename="../raster/runners/doctor.py" />
      <source>note</source>
      <translation>Hinweis</translation>
    </message>
    <message>
      <location filename="../raster/runners/doctor.py" />
      <source>PROBLEM</source>
      <translation>PROBLEM</translation>
    </message>
    <message>
      <location filename="../raster/runners/doctor.py" />
      <source>System</source>
      <translation>System</translation>
    </message>
    <message>
      <location filename="../raster/runners/doctor.py" />
      <source>not started</source>
      <translation>nicht gestartet</translation>
    </message>
    <message>
      <location filename="../raster/runners/doctor.py" />
      <source>Problems that would stop a job: {count}.</source>
      <translation>Probleme, an denen ein Auftrag scheitern würde: {count}.</translation>
    </message>
    <message>
      <location filename="../raster/runners/doctor.py" />
      <source>No problem was found.</source>
      <translation>Es wurde kein Problem gefunden.</translation>
    </message>
    <message>
      <location filename="../raster/runners/doctor.py" />
      <source>Installation report</source>
      <translation>Installationsbericht</translation>
    </message>
    <message>
      <location filename="../raster/runners/execution.py" />
      <source>The machine ran out of memory. Lower MEMORY_MB or THREADS, or close other programs.</source>
      <translation>Der Arbeitsspeicher ist ausgegangen. Verringern Sie MEMORY_MB oder THREADS, oder schließen Sie andere Programme.</translation>
    </message>
    <message>
      <location filename="../raster/runners/execution.py" />
      <source>The system refused a file operation: {reason}</source>
      <translation>Das System hat eine Dateioperation verweigert: {reason}</translation>
    </message>
    <message>
      <location filename="../raster/runners/execution.py" />
      <source>An unexpected fault stopped the job. Please report it: {reason}</source>
      <translation>Ein unerwarteter Fehler hat den Auftrag beendet. Bitte melden Sie ihn: {reason}</translation>
    </message>
    <message>
      <location filename="../raster/runners/launcher.py" />
      <source>No worker could start with {program}: {reason}</source>
      <translation>Mit {program} ließ sich kein Worker starten: {reason}</translation>
    </message>
    <message>
      <location filename="../raster/runners/launcher.py" />
      <source>A raster is in the memory of QGIS, so the job runs there, without numba.</source>
      <translation>Ein Raster liegt im Arbeitsspeicher von QGIS, daher läuft der Auftrag dort, ohne numba.</translation>
    </message>
    <message>
      <location filename="../raster/runners/launcher.py" />
      <source>The job runs inside QGIS, without numba, and Cancel is slower. To fix that, name a Python that has GDAL, numpy and scipy in the provider's settings.</source>
      <translation>Der Auftrag läuft innerhalb von QGIS, ohne numba, und das Abbrechen dauert länger. Geben Sie zur Abhilfe in den Einstellungen des Anbieters ein Python mit GDAL, numpy und scipy an.</translation>
    </message>
    <message>
      <location filename="../raster/runners/launcher.py" />
      <source>The worker process ended unexpectedly (status {status}). If the system stopped it for lack of memory, lower MEMORY_MB or THREADS.</source>
      <translation>Der Worker-Prozess wurde unerwartet beendet (Status {status}). Falls das System ihn wegen Speichermangels gestoppt hat, verringern Sie MEMORY_MB oder THREADS.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/compare/__init__.py" />
      <source>The clean cube, taken as the truth.</source>
      <translation>Der rauschfreie Würfel, der als Wahrheit gilt.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/compare/__init__.py" />
      <source>Usually a denoiser's result. It needs the reference's grid and bands.</source>
      <translation>Meist das Ergebnis einer Entrauschung. Es muss Gitter und Kanäle der Referenz haben.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/compare/__init__.py" />
      <source>What the denoiser was given. ISNR needs it.</source>
      <translation>Die Eingabe der Entrauschung. Wird für das ISNR benötigt.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/compare/__init__.py" />
      <source>The bands to compare. Left empty, all that no raster flags as bad.</source>
      <translation>Die zu vergleichenden Kanäle. Wenn leer, alle, die kein Raster als schlecht markiert.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/compare/__init__.py" />
      <source>Mask</source>
      <translation>Maske</translation>
    </message>
    <message>
      <location filename="../raster/tasks/compare/__init__.py" />
      <source>A raster on the same grid. Pixels where it is 0 are left out.</source>
      <translation>Ein Raster auf demselben Gitter. Pixel, in denen es 0 ist, werden ausgelassen.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/compare/__init__.py" />
      <source>Nodata value</source>
      <translation>Leerwert</translation>
    </message>
    <message>
      <location filename="../raster/tasks/compare/__init__.py" />
      <source>The fill value as stored in all the rasters, where the files declare none or a wrong one.</source>
      <translation>Der Füllwert, wie er in allen Rastern gespeichert ist, falls die Dateien keinen oder einen falschen angeben.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/compare/__init__.py" />
      <source>Uniform, 7 x 7 (as in scikit-image)</source>
      <translation>Gleichförmig, 7 x 7 (wie in scikit-image)</translation>
    </message>
    <message>
      <location filename="../raster/tasks/compare/__init__.py" />
      <source>Gaussian, 11 x 11 (as in Wang et al.)</source>
      <translation>Gauß, 11 x 11 (wie bei Wang et al.)</translation>
    </message>
    <message>
      <location filename="../raster/tasks/compare/__init__.py" />
      <source>SSIM window</source>
      <translation>SSIM-Fenster</translation>
    </message>
    <message>
      <location filename="../raster/tasks/compare/__init__.py" />
      <source>Use the window of the figures that you want to compare yours with.</source>
      <translation>Verwenden Sie das Fenster der Kennzahlen, mit denen Sie Ihre vergleichen wollen.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/compare/__init__.py" />
      <source>Mean PSNR (dB)</source>
      <translation>Mittleres PSNR (dB)</translation>
    </message>
    <message>
      <location filename="../raster/tasks/compare/__init__.py" />
      <source>The error against each band's range in the reference. Higher is better.</source>
      <translation>Der Fehler, gemessen an der Spannweite jedes Kanals der Referenz. Höher ist besser.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/compare/__init__.py" />
      <source>Mean SSIM</source>
      <translation>Mittlerer SSIM</translation>
    </message>
    <message>
      <location filename="../raster/tasks/compare/__init__.py" />
      <source>How alike local contrast and structure are. 1 is best.</source>
      <translation>Wie ähnlich lokaler Kontrast und Struktur sind. 1 ist am besten.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/compare/__init__.py" />
      <source>The reference's power over the error's, for the whole cube.</source>
      <translation>Die Leistung der Referenz geteilt durch die des Fehlers, für den ganzen Würfel.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/compare/__init__.py" />
      <source>Mean ISNR (dB)</source>
      <translation>Mittleres ISNR (dB)</translation>
    </message>
    <message>
      <location filename="../raster/tasks/compare/__init__.py" />
      <source>How much smaller the error is than in the noisy raster. Above 0, denoising helped.</source>
      <translation>Um wie viel der Fehler kleiner ist als im verrauschten Raster. Über 0 hat das Entrauschen geholfen.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/compare/__init__.py" />
      <source>Spectral angle (degrees)</source>
      <translation>Spektralwinkel (Grad)</translation>
    </message>
    <message>
      <location filename="../raster/tasks/compare/__init__.py" />
      <source>The mean angle between a pixel's two spectra. 0 is best.</source>
      <translation>Der mittlere Winkel zwischen den beiden Spektren eines Pixels. 0 ist am besten.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/compare/__init__.py" />
      <source>ERGAS</source>
      <translation>ERGAS</translation>
    </message>
    <message>
      <location filename="../raster/tasks/compare/__init__.py" />
      <source>The error as a percentage of each band's mean. 0 is best.</source>
      <translation>Der Fehler in Prozent des Mittelwerts jedes Kanals. 0 ist am besten.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/compare/execute.py" />
      <source>{name} has {count} bands and the reference {wanted}. Give rasters with the same bands.</source>
      <translation>{name} hat {count} Kanäle, die Referenz {wanted}. Geben Sie Raster mit denselben Kanälen an.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/compare/execute.py" />
      <source>{name} has other wavelengths than the reference in bands {bands}. Bands are compared by their numbers.</source>
      <translation>{name} hat in den Kanälen {bands} andere Wellenlängen als die Referenz. Die Kanäle werden nach ihren Nummern verglichen.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/compare/execute.py" />
      <source>{name} has another scale than the reference. Values are compared after scaling.</source>
      <translation>{name} hat eine andere Skalierung als die Referenz. Die Werte werden nach der Skalierung verglichen.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/denoise.py" />
      <source>Threads: {threads}.</source>
      <translation>Threads: {threads}.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/denoise.py" />
      <source>Kernels: {backend}.</source>
      <translation>Kernel: {backend}.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/destination.py" />
      <source>The result will be a swath. To have it on a map grid, turn on MAP_GRID.</source>
      <translation>Das Ergebnis wird ein Aufnahmestreifen. Um es auf einem Kartengitter zu erhalten, schalten Sie MAP_GRID ein.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/destination.py" />
      <source>The input is on a map grid already, so MAP_GRID changes nothing.</source>
      <translation>Die Eingabe liegt bereits auf einem Kartengitter, daher ändert MAP_GRID nichts.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/destination.py" />
      <source>MAP_GRID needs a lookup table or geolocation arrays, and {path} has neither. Turn it off. Warp can place a result that has control points or RPCs, and the Georeferencer any other.</source>
      <translation>MAP_GRID braucht eine Nachschlagetabelle oder Geolokalisierungs-Arrays, und {path} hat keines von beiden. Schalten Sie es aus. Ein Ergebnis mit Passpunkten oder RPCs lässt sich mit „Transformieren“ verorten, jedes andere mit der Georeferenzierung.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/destination.py" />
      <source>By {means}, the outputs are placed on {columns} x {rows} pixels of {position}.</source>
      <translation>Anhand {means} werden die Ausgaben auf {columns} x {rows} Pixel gelegt: {position}.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/destination.py" />
      <source>the lookup table</source>
      <translation>der Nachschlagetabelle</translation>
    </message>
    <message>
      <location filename="../raster/tasks/destination.py" />
      <source>the geolocation arrays</source>
      <translation>der Geolokalisierungs-Arrays</translation>
    </message>
    <message>
      <location filename="../raster/tasks/doctor/__init__.py" />
      <source>The report as a page. The log has it too.</source>
      <translation>Der Bericht als Seite. Er steht auch im Protokoll.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/doctor/__init__.py" />
      <source>Problems</source>
      <translation>Probleme</translation>
    </message>
    <message>
      <location filename="../raster/tasks/doctor/__init__.py" />
      <source>How many faults would stop a job.</source>
      <translation>An wie vielen Fehlern ein Auftrag scheitern würde.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/doctor/__init__.py" />
      <source>The report without its ok lines.</source>
      <translation>Der Bericht ohne seine ok-Zeilen.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/doctor/execute.py" />
      <source>Reports have no plots without it. Install it the way that numpy was installed.</source>
      <translation>Ohne es enthalten Berichte keine Diagramme. Installieren Sie es auf demselben Weg wie numpy.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/doctor/execute.py" />
      <source>Optional libraries</source>
      <translation>Optionale Bibliotheken</translation>
    </message>
    <message>
      <location filename="../raster/tasks/doctor/execute.py" />
      <source>Test job</source>
      <translation>Testauftrag</translation>
    </message>
    <message>
      <location filename="../raster/tasks/doctor/execute.py" />
      <source>not checked, for the reason above</source>
      <translation>aus dem obigen Grund nicht geprüft</translation>
    </message>
    <message>
      <location filename="../raster/tasks/doctor/execute.py" />
      <source>Some of the papers' methods are slower without it. In QGIS, name a Python that has it in the provider's settings.</source>
      <translation>Einige Methoden aus den Veröffentlichungen sind ohne es langsamer. Geben Sie in QGIS in den Einstellungen des Anbieters ein Python an, das es hat.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/doctor/execute.py" />
      <source>not in use</source>
      <translation>nicht in Gebrauch</translation>
    </message>
    <message>
      <location filename="../raster/tasks/doctor/execute.py" />
      <source>not available ({reason})</source>
      <translation>nicht verfügbar ({reason})</translation>
    </message>
    <message>
      <location filename="../raster/tasks/doctor/execute.py" />
      <source>{speed:.1f} GFLOP/s in float32, on one of {cores} cores</source>
      <translation>{speed:.1f} GFLOP/s in float32, auf einem von {cores} Kernen</translation>
    </message>
    <message>
      <location filename="../raster/tasks/doctor/execute.py" />
      <source>That is slow, and so is every method. Unless the machine is busy, install OpenBLAS (libopenblas0-pthread on Debian and Ubuntu).</source>
      <translation>Das ist langsam, und damit jede Methode. Falls der Rechner nicht ausgelastet ist, installieren Sie OpenBLAS (libopenblas0-pthread unter Debian und Ubuntu).</translation>
    </message>
    <message>
      <location filename="../raster/tasks/doctor/execute.py" />
      <source>Drivers</source>
      <translation>Treiber</translation>
    </message>
    <message>
      <location filename="../raster/tasks/doctor/execute.py" />
      <source>Unset GDAL_SKIP, or enable the driver in QGIS under Options, GDAL.</source>
      <translation>Entfernen Sie GDAL_SKIP, oder aktivieren Sie den Treiber in QGIS unter Optionen, GDAL.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/doctor/execute.py" />
      <source>no driver</source>
      <translation>kein Treiber</translation>
    </message>
    <message>
      <location filename="../raster/tasks/doctor/execute.py" />
      <source>Products in this format cannot be read. With conda, install {package}; otherwise check GDAL_DRIVER_PATH and GDAL_SKIP.</source>
      <translation>Produkte in diesem Format können nicht gelesen werden. Installieren Sie mit conda {package}; prüfen Sie sonst GDAL_DRIVER_PATH und GDAL_SKIP.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/doctor/execute.py" />
      <source>auto removed {gain:.1f} dB of noise, from GeoTIFF to GeoTIFF and ENVI, in {seconds:.1f} s</source>
      <translation>auto hat {gain:.1f} dB Rauschen entfernt, von GeoTIFF nach GeoTIFF und ENVI, in {seconds:.1f} s</translation>
    </message>
    <message>
      <location filename="../raster/tasks/doctor/trial.py" />
      <source>The result is wrong ({gain:.1f} dB), so do not trust this installation. Update numpy, scipy and their BLAS, or report it.</source>
      <translation>Das Ergebnis ist falsch ({gain:.1f} dB); vertrauen Sie dieser Installation also nicht. Aktualisieren Sie numpy, scipy und deren BLAS, oder melden Sie den Fehler.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/doctor/trial.py" />
      <source>The result lost its georeferencing. Reinstall GDAL and PROJ, or report it.</source>
      <translation>Das Ergebnis hat seine Georeferenzierung verloren. Installieren Sie GDAL und PROJ neu, oder melden Sie den Fehler.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/noise/__init__.py" />
      <source>The bands to assess. Left empty, all that are not flagged as bad.</source>
      <translation>Die zu bewertenden Kanäle. Wenn leer, alle, die nicht als schlecht markiert sind.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/noise/__init__.py" />
      <source>Assesses only this part of the scene.</source>
      <translation>Beurteilt nur diesen Teil der Szene.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/noise/__init__.py" />
      <source>The median of the three estimates that follow.</source>
      <translation>Der Median der drei folgenden Schätzungen.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/noise/__init__.py" />
      <source>Rank by HySime</source>
      <translation>Rang nach HySime</translation>
    </message>
    <message>
      <location filename="../raster/tasks/noise/__init__.py" />
      <source>Components that lower the mean squared error.</source>
      <translation>Komponenten, die den mittleren quadratischen Fehler senken.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/noise/__init__.py" />
      <source>Rank by GENE-AH</source>
      <translation>Rang nach GENE-AH</translation>
    </message>
    <message>
      <location filename="../raster/tasks/noise/__init__.py" />
      <source>Pure materials that the others cannot mix, up to 40.</source>
      <translation>Reine Materialien, die sich nicht aus den anderen mischen lassen, höchstens 40.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/noise/__init__.py" />
      <source>Rank by the singular-value tail</source>
      <translation>Rang nach dem Auslauf der Singulärwerte</translation>
    </message>
    <message>
      <location filename="../raster/tasks/noise/__init__.py" />
      <source>Where the singular values come within 3% of the 30th.</source>
      <translation>Wo sich die Singulärwerte dem 30. bis auf 3 % nähern.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/noise/__init__.py" />
      <source>The median over the bands.</source>
      <translation>Der Median über die Kanäle.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/noise/__init__.py" />
      <source>Method to try</source>
      <translation>Empfohlenes Verfahren</translation>
    </message>
    <message>
      <location filename="../raster/tasks/noise/__init__.py" />
      <source>The id of a denoiser. It is empty for a raster that is denoised already.</source>
      <translation>Die Kennung eines Entrauschverfahrens. Bei einem bereits entrauschten Raster ist sie leer.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/noise/__init__.py" />
      <source>For each pixel, how many times the bands' sigma its noise is. It is 1 where noise is even.</source>
      <translation>Für jedes Pixel sein Rauschen als Vielfaches des Sigmas der Kanäle. Bei gleichmäßigem Rauschen ist es 1.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/noise/execute.py" />
      <source>Rank: {rank}.</source>
      <translation>Rang: {rank}.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/parsing.py" />
      <source>{name} is {path}, which is a raster's name. End it in .html or .csv.</source>
      <translation>{name} ist {path}, also der Name eines Rasters. Lassen Sie ihn auf .html oder .csv enden.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/parsing.py" />
      <source>{name} holds {value}, but must hold band numbers from 1 to {limit}, or ranges such as 5-9.</source>
      <translation>{name} enthält {value}, muss aber Kanalnummern von 1 bis {limit} oder Bereiche wie 5-9 enthalten.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/sample/__init__.py" />
      <source>Seed</source>
      <translation>Startwert</translation>
    </message>
    <message>
      <location filename="../raster/tasks/sample/__init__.py" />
      <source>Chooses the noise. The landscape stays the same.</source>
      <translation>Bestimmt das Rauschen. Die Landschaft bleibt dieselbe.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/sample/__init__.py" />
      <source>Noisy sample</source>
      <translation>Verrauschtes Beispiel</translation>
    </message>
    <message>
      <location filename="../raster/tasks/sample/__init__.py" />
      <source>The scene with noise, stripes, dead lines and impulses: GeoTIFF or ENVI.</source>
      <translation>Die Szene mit Rauschen, Streifen, toten Linien und Impulsen: GeoTIFF oder ENVI.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/sample/__init__.py" />
      <source>Clean sample</source>
      <translation>Rauschfreies Beispiel</translation>
    </message>
    <message>
      <location filename="../raster/tasks/sample/__init__.py" />
      <source>The same scene without them, to compare results with.</source>
      <translation>Dieselbe Szene ohne diese, zum Vergleich mit Ergebnissen.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/sample/execute.py" />
      <source>A synthetic scene of {columns} by {rows} pixels and {bands} bands.</source>
      <translation>Eine synthetische Szene mit {columns} mal {rows} Pixeln und {bands} Kanälen.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/task.py" />
      <source>There is no setting {name}. The settings are: {known}.</source>
      <translation>Es gibt keine Einstellung {name}. Die Einstellungen sind: {known}.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/task.py" />
      <source>Memory (MB)</source>
      <translation>Arbeitsspeicher (MB)</translation>
    </message>
    <message>
      <location filename="../raster/tasks/task.py" />
      <source>Memory for pixels; the job takes up to 400 MB more. The result does not depend on it.</source>
      <translation>Arbeitsspeicher für Pixel; der Auftrag benötigt bis zu 400 MB mehr. Das Ergebnis hängt nicht davon ab.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/task.py" />
      <source>Threads</source>
      <translation>Threads</translation>
    </message>
    <message>
      <location filename="../raster/tasks/task.py" />
      <source>How many tiles are worked on at once. Left empty, one for each core, as memory allows.</source>
      <translation>Wie viele Kacheln gleichzeitig bearbeitet werden. Wenn leer, eine je Kern, soweit der Arbeitsspeicher reicht.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/task.py" />
      <source>Wavelengths (nm)</source>
      <translation>Wellenlängen (nm)</translation>
    </message>
    <message>
      <location filename="../raster/tasks/task.py" />
      <source>Ranges to work on, such as 400-1340;1460-1790. With BANDS too, only bands that both name.</source>
      <translation>Zu bearbeitende Bereiche, etwa 400-1340;1460-1790. Zusammen mit BANDS nur die Kanäle, die beide nennen.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/task.py" />
      <source>Area</source>
      <translation>Gebiet</translation>
    </message>
    <message>
      <location filename="../raster/tasks/task.py" />
      <source>Polygons, in any CRS. Pixels whose centres lie outside them are treated as masked.</source>
      <translation>Polygone in beliebigem KBS. Pixel, deren Mitte außerhalb liegt, gelten als maskiert.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/task.py" />
      <source>The hyperspectral cube.</source>
      <translation>Der Hyperspektralwürfel.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/task.py" />
      <source>Bands (none selected means all)</source>
      <translation>Kanäle (keine Auswahl bedeutet alle)</translation>
    </message>
    <message>
      <location filename="../raster/tasks/task.py" />
      <source>The bands to work on. Left empty, all. The others are left as they are.</source>
      <translation>Die zu bearbeitenden Kanäle. Wenn leer, alle. Die anderen bleiben unverändert.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/task.py" />
      <source>A raster on the same grid. Pixels where it is 0, such as cloud, are copied and left out of the statistics.</source>
      <translation>Ein Raster auf demselben Gitter. Pixel, an denen es 0 ist, etwa Wolken, werden kopiert und gehen nicht in die Statistik ein.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/task.py" />
      <source>The fill value as stored, where the file declares none or a wrong one.</source>
      <translation>Der Füllwert, wie er gespeichert ist, falls die Datei keinen oder einen falschen angibt.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/task.py" />
      <source>Extent</source>
      <translation>Ausschnitt</translation>
    </message>
    <message>
      <location filename="../raster/tasks/task.py" />
      <source>Writes only this part, as a preview. The method still learns from the whole scene, so the pixels are those of a whole run.</source>
      <translation>Schreibt nur diesen Teil, als Vorschau. Das Verfahren lernt weiterhin aus der ganzen Szene, die Pixel sind also die eines ganzen Laufs.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/task.py" />
      <source>Float32 (Float64 for Float64 input)</source>
      <translation>Float32 (Float64 bei Float64-Eingabe)</translation>
    </message>
    <message>
      <location filename="../raster/tasks/task.py" />
      <source>Same as the input</source>
      <translation>Wie die Eingabe</translation>
    </message>
    <message>
      <location filename="../raster/tasks/task.py" />
      <source>Output data type</source>
      <translation>Ausgabedatentyp</translation>
    </message>
    <message>
      <location filename="../raster/tasks/task.py" />
      <source>With the input's type, values are rounded and clipped to its range.</source>
      <translation>Beim Typ der Eingabe werden die Werte gerundet und auf dessen Wertebereich begrenzt.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/task.py" />
      <source>Creation options</source>
      <translation>Erzeugungsoptionen</translation>
    </message>
    <message>
      <location filename="../raster/tasks/task.py" />
      <source>GDAL creation options such as COMPRESS=DEFLATE, separated by | or spaces.</source>
      <translation>GDAL-Erzeugungsoptionen wie COMPRESS=DEFLATE, getrennt durch | oder Leerzeichen.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/task.py" />
      <source>Result</source>
      <translation>Ergebnis</translation>
    </message>
    <message>
      <location filename="../raster/tasks/task.py" />
      <source>The raster to write: GeoTIFF or ENVI.</source>
      <translation>Das zu schreibende Raster: GeoTIFF oder ENVI.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/task.py" />
      <source>Place a swath on a map grid</source>
      <translation>Aufnahmestreifen auf ein Kartengitter legen</translation>
    </message>
    <message>
      <location filename="../raster/tasks/task.py" />
      <source>Denoises in the sensor's geometry, then places the outputs by the product's lookup table or geolocation arrays, by nearest neighbour. A raster that has a map grid stays on it.</source>
      <translation>Entrauscht in der Geometrie des Sensors und verortet die Ausgaben dann anhand der Nachschlagetabelle oder der Geolokalisierungs-Arrays des Produkts, nach dem nächsten Nachbarn. Ein Raster mit Kartengitter bleibt darauf.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/task.py" />
      <source>Dask scheduler</source>
      <translation>Dask-Scheduler</translation>
    </message>
    <message>
      <location filename="../raster/tasks/task.py" />
      <source>The address of a Dask scheduler whose workers can read the input. Left empty, none is used.</source>
      <translation>Die Adresse eines Dask-Schedulers, dessen Worker die Eingabe lesen können. Wenn leer, wird keiner verwendet.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/task.py" />
      <source>The input minus the result: what was removed.</source>
      <translation>Die Eingabe abzüglich des Ergebnisses: das, was entfernt wurde.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/task.py" />
      <source>Shows what was removed, and whether it looks like noise.</source>
      <translation>Zeigt, was entfernt wurde und ob es wie Rauschen aussieht.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/task.py" />
      <source>Flags</source>
      <translation>Markierungen</translation>
    </message>
    <message>
      <location filename="../raster/tasks/task.py" />
      <source>For each value, the sum of: 1 stripe, 2 dead line, 4 impulse, 8 filled hole. 0 is untouched.</source>
      <translation>Für jeden Wert die Summe aus: 1 Streifen, 2 tote Linie, 4 Impuls, 8 gefüllte Lücke. 0 ist unverändert.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/task.py" />
      <source>Components</source>
      <translation>Komponenten</translation>
    </message>
    <message>
      <location filename="../raster/tasks/task.py" />
      <source>The components that were kept, best first, with noise of variance 1. Each band is named with its signal-to-noise ratio.</source>
      <translation>Die behaltenen Komponenten, die beste zuerst, mit Rauschen der Varianz 1. Der Name jedes Kanals nennt sein Signal-Rausch-Verhältnis.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/task.py" />
      <source>Plots and tables, in one file that opens offline.</source>
      <translation>Diagramme und Tabellen in einer Datei, die sich offline öffnen lässt.</translation>
    </message>
    <message>
      <location filename="../raster/tasks/task.py" />
      <source>Table</source>
      <translation>Tabelle</translation>
    </message>
    <message>
      <location filename="../raster/tasks/task.py" />
      <source>The figures for each band, as a CSV file.</source>
      <translation>Die Kennzahlen jedes Kanals als CSV-Datei.</translation>
    </message>
    <message>
      <location filename="../core/assessment/advice.py" />
      <source>There are too few pixels for the methods that learn from the scene.</source>
      <translation>Für die Verfahren, die aus der Szene lernen, gibt es zu wenige Pixel.</translation>
    </message>
    <message>
      <location filename="../core/assessment/advice.py" />
      <source>It repairs the stripes, dead lines or impulses found in {count} of the bands, which most methods would keep as signal.</source>
      <translation>Es repariert die in {count} der Kanäle gefundenen Streifen, toten Linien oder Impulse, die die meisten Verfahren als Signal behalten würden.</translation>
    </message>
    <message>
      <location filename="../core/assessment/advice.py" />
      <source>Run it before any other method, or alone to mend only the defects.</source>
      <translation>Wenden Sie es vor jedem anderen Verfahren an oder allein, um nur die Defekte zu beheben.</translation>
    </message>
    <message>
      <location filename="../core/assessment/advice.py" />
      <source>The noise is shared between neighbouring bands or pixels, as after resampling, and this method allows for that.</source>
      <translation>Benachbarte Kanäle oder Pixel haben gemeinsames Rauschen, wie nach einer Neuabtastung, und dieses Verfahren berücksichtigt das.</translation>
    </message>
    <message>
      <location filename="../core/assessment/advice.py" />
      <source>No defect was found. For plain noise, it gains from filtering bands and pixels together.</source>
      <translation>Es wurde kein Defekt gefunden. Bei reinem Rauschen profitiert es davon, Kanäle und Pixel gemeinsam zu filtern.</translation>
    </message>
    <message>
      <location filename="../core/assessment/advice.py" />
      <source>Impulses are widespread, and its mixture of Gaussians models them.</source>
      <translation>Impulse sind weit verbreitet, und seine Gaußsche Mischverteilung bildet sie ab.</translation>
    </message>
    <message>
      <location filename="../core/assessment/advice.py" />
      <source>At a median SNR of {snr:.0f} dB a spectral filter does most of the work, and is quickest.</source>
      <translation>Bei einem SNR-Median von {snr:.0f} dB leistet ein spektraler Filter das meiste und ist am schnellsten.</translation>
    </message>
    <message>
      <location filename="../core/assessment/advice.py" />
      <source>At a median SNR of {snr:.0f} dB spatial filtering pays, and it is made for white noise.</source>
      <translation>Bei einem SNR-Median von {snr:.0f} dB lohnt sich räumliches Filtern, und es ist für weißes Rauschen gemacht.</translation>
    </message>
    <message>
      <location filename="../core/assessment/diagnosis.py" />
      <source>Noise cannot be measured from {pixels} valid pixels. Give at least {least}.</source>
      <translation>Aus {pixels} gültigen Pixeln lässt sich kein Rauschen messen. Nötig sind mindestens {least}.</translation>
    </message>
    <message>
      <location filename="../core/assessment/diagnosis.py" />
      <source>Mostly noise: bands {bands}.</source>
      <translation>Vor allem Rauschen: Kanäle {bands}.</translation>
    </message>
    <message>
      <location filename="../core/defects/findings.py" />
      <source>The correction is {median:.1f} times the noise in the median band, and {most:.1f} at most.</source>
      <translation>Die Korrektur beträgt im Median der Kanäle das {median:.1f}-Fache des Rauschens, höchstens das {most:.1f}-Fache.</translation>
    </message>
    <message>
      <location filename="../core/defects/findings.py" />
      <source>Stripes along columns in bands {bands}.</source>
      <translation>Streifen entlang der Spalten in den Kanälen {bands}.</translation>
    </message>
    <message>
      <location filename="../core/defects/findings.py" />
      <source>Stripes along rows in bands {bands}.</source>
      <translation>Streifen entlang der Zeilen in den Kanälen {bands}.</translation>
    </message>
    <message>
      <location filename="../core/defects/findings.py" />
      <source>Stripes at {degrees:.1f} degrees from the columns in bands {bands}.</source>
      <translation>Streifen im Winkel von {degrees:.1f} Grad zu den Spalten in den Kanälen {bands}.</translation>
    </message>
    <message>
      <location filename="../core/defects/findings.py" />
      <source>Dead or stuck lines in bands {bands}.</source>
      <translation>Tote oder festhängende Linien in den Kanälen {bands}.</translation>
    </message>
    <message>
      <location filename="../core/defects/findings.py" />
      <source>Frequent impulses in bands {bands}.</source>
      <translation>Häufige Impulse in den Kanälen {bands}.</translation>
    </message>
    <message>
      <location filename="../core/defects/repairer.py" />
      <source>Values corrected for stripes: {count}.</source>
      <translation>Um Streifen korrigierte Werte: {count}.</translation>
    </message>
    <message>
      <location filename="../core/defects/repairer.py" />
      <source>Values replaced in dead or stuck lines: {count}.</source>
      <translation>In toten oder festhängenden Linien ersetzte Werte: {count}.</translation>
    </message>
    <message>
      <location filename="../core/defects/repairer.py" />
      <source>Values replaced as impulses, or hot or cold pixels: {count}.</source>
      <translation>Als Impulse oder als heiße oder kalte Pixel ersetzte Werte: {count}.</translation>
    </message>
    <message>
      <location filename="../core/defects/repairer.py" />
      <source>Holes filled: {count}.</source>
      <translation>Gefüllte Lücken: {count}.</translation>
    </message>
    <message>
      <location filename="../core/deferred.py" />
      <source>scipy could not be imported ({reason}). Install it with the package manager that installed QGIS, or name a Python that has it in the provider's settings.</source>
      <translation>scipy ließ sich nicht importieren ({reason}). Installieren Sie es mit der Paketverwaltung, mit der QGIS installiert wurde, oder geben Sie in den Anbietereinstellungen ein Python an, das es enthält.</translation>
    </message>
    <message>
      <location filename="../core/degrade/settings.py" />
      <source>Gaussian noise: SNR (dB)</source>
      <translation>Gaußsches Rauschen: SNR (dB)</translation>
    </message>
    <message>
      <location filename="../core/degrade/settings.py" />
      <source>Adds noise of one sigma in all bands, chosen so that the cube has this signal-to-noise ratio. If no noise of any kind is chosen, 20 is used.</source>
      <translation>Fügt in allen Kanälen Rauschen mit demselben Sigma hinzu, so gewählt, dass der Würfel dieses Signal-Rausch-Verhältnis hat. Ist gar kein Rauschen gewählt, gilt 20.</translation>
    </message>
    <message>
      <location filename="../core/degrade/settings.py" />
      <source>Gaussian noise: highest SNR (dB)</source>
      <translation>Gaußsches Rauschen: höchstes SNR (dB)</translation>
    </message>
    <message>
      <location filename="../core/degrade/settings.py" />
      <source>Gives each band its own ratio, drawn between the SNR above and this one. Make them equal for the same ratio in every band.</source>
      <translation>Gibt jedem Kanal ein eigenes Verhältnis, gezogen zwischen dem obigen SNR und diesem. Sind beide gleich, hat jeder Kanal dasselbe Verhältnis.</translation>
    </message>
    <message>
      <location filename="../core/degrade/settings.py" />
      <source>Gaussian noise: sigma</source>
      <translation>Gaußsches Rauschen: Sigma</translation>
    </message>
    <message>
      <location filename="../core/degrade/settings.py" />
      <source>The standard deviation, in the raster's units after scale and offset. Use it in place of SNR.</source>
      <translation>Die Standardabweichung in den Einheiten des Rasters nach Skalierung und Versatz. Anstelle des SNR zu verwenden.</translation>
    </message>
    <message>
      <location filename="../core/degrade/settings.py" />
      <source>Gaussian noise: highest sigma</source>
      <translation>Gaußsches Rauschen: höchstes Sigma</translation>
    </message>
    <message>
      <location filename="../core/degrade/settings.py" />
      <source>Gives each band its own sigma, drawn between the sigma above and this one.</source>
      <translation>Gibt jedem Kanal ein eigenes Sigma, gezogen zwischen dem obigen Sigma und diesem.</translation>
    </message>
    <message>
      <location filename="../core/degrade/settings.py" />
      <source>Uniform noise: amplitude</source>
      <translation>Gleichverteiltes Rauschen: Amplitude</translation>
    </message>
    <message>
      <location filename="../core/degrade/settings.py" />
      <source>Adds values drawn evenly between minus and plus this, in the same units as sigma.</source>
      <translation>Addiert Werte, die gleichverteilt zwischen minus und plus diesem Wert gezogen werden, in denselben Einheiten wie Sigma.</translation>
    </message>
    <message>
      <location filename="../core/degrade/settings.py" />
      <source>Sigma and amplitude are shares of each band's range</source>
      <translation>Sigma und Amplitude sind Anteile der Spannweite jedes Kanals</translation>
    </message>
    <message>
      <location filename="../core/degrade/settings.py" />
      <source>Has the effect of scaling each band to 0 to 1 before adding noise, as many papers do.</source>
      <translation>Wirkt so, als würde jeder Kanal vor dem Verrauschen auf 0 bis 1 skaliert, wie in vielen Veröffentlichungen.</translation>
    </message>
    <message>
      <location filename="../core/degrade/settings.py" />
      <source>Photon noise: photons at the band's mean</source>
      <translation>Photonenrauschen: Photonen beim Mittelwert des Kanals</translation>
    </message>
    <message>
      <location filename="../core/degrade/settings.py" />
      <source>Adds Poisson noise, as if a band's mean were this many photons. 100 gives about 20 dB.</source>
      <translation>Fügt Poisson-Rauschen hinzu, als entspräche der Mittelwert eines Kanals so vielen Photonen. 100 ergibt etwa 20 dB.</translation>
    </message>
    <message>
      <location filename="../core/degrade/settings.py" />
      <source>Stripes: share of lines</source>
      <translation>Streifen: Anteil der Linien</translation>
    </message>
    <message>
      <location filename="../core/degrade/settings.py" />
      <source>The share of a band's lines that get an offset.</source>
      <translation>Der Anteil der Linien eines Kanals, die einen Versatz erhalten.</translation>
    </message>
    <message>
      <location filename="../core/degrade/settings.py" />
      <source>Stripes: largest offset</source>
      <translation>Streifen: größter Versatz</translation>
    </message>
    <message>
      <location filename="../core/degrade/settings.py" />
      <source>As a share of the band's range. Each stripe draws its offset between minus and plus this.</source>
      <translation>Als Anteil der Spannweite des Kanals. Der Versatz jedes Streifens wird zwischen minus und plus diesem Wert gezogen.</translation>
    </message>
    <message>
      <location filename="../core/degrade/settings.py" />
      <source>Stripes: bands</source>
      <translation>Streifen: Kanäle</translation>
    </message>
    <message>
      <location filename="../core/degrade/settings.py" />
      <source>The bands that get stripes. Left empty, all chosen ones.</source>
      <translation>Die Kanäle, die Streifen erhalten. Wenn leer, alle gewählten.</translation>
    </message>
    <message>
      <location filename="../core/degrade/settings.py" />
      <source>Impulses: share of pixels</source>
      <translation>Impulse: Anteil der Pixel</translation>
    </message>
    <message>
      <location filename="../core/degrade/settings.py" />
      <source>Salt and pepper: this share of a band's pixels is set to its lowest or its highest value.</source>
      <translation>Salz und Pfeffer: Dieser Anteil der Pixel eines Kanals wird auf dessen kleinsten oder größten Wert gesetzt.</translation>
    </message>
    <message>
      <location filename="../core/degrade/settings.py" />
      <source>Impulses: bands</source>
      <translation>Impulse: Kanäle</translation>
    </message>
    <message>
      <location filename="../core/degrade/settings.py" />
      <source>The bands that get impulses. Left empty, all chosen ones.</source>
      <translation>Die Kanäle, die Impulse erhalten. Wenn leer, alle gewählten.</translation>
    </message>
    <message>
      <location filename="../core/degrade/settings.py" />
      <source>Dead lines: number</source>
      <translation>Tote Linien: Anzahl</translation>
    </message>
    <message>
      <location filename="../core/degrade/settings.py" />
      <source>How many lines are set to 0. They lie at the same places in all of their bands.</source>
      <translation>Wie viele Linien auf 0 gesetzt werden. Sie liegen in all ihren Kanälen an denselben Stellen.</translation>
    </message>
    <message>
      <location filename="../core/degrade/settings.py" />
      <source>Dead lines: greatest width</source>
      <translation>Tote Linien: größte Breite</translation>
    </message>
    <message>
      <location filename="../core/degrade/settings.py" />
      <source>In pixels. Each dead line draws its width between 1 and this.</source>
      <translation>In Pixeln. Die Breite jeder toten Linie wird zwischen 1 und diesem Wert gezogen.</translation>
    </message>
    <message>
      <location filename="../core/degrade/settings.py" />
      <source>Dead lines: bands</source>
      <translation>Tote Linien: Kanäle</translation>
    </message>
    <message>
      <location filename="../core/degrade/settings.py" />
      <source>The bands that get dead lines. Left empty, all chosen ones.</source>
      <translation>Die Kanäle, die tote Linien erhalten. Wenn leer, alle gewählten.</translation>
    </message>
    <message>
      <location filename="../core/degrade/settings.py" />
      <source>Direction of stripes and dead lines</source>
      <translation>Richtung der Streifen und toten Linien</translation>
    </message>
    <message>
      <location filename="../core/degrade/settings.py" />
      <source>In degrees: 0 runs down the columns, and 90 along the rows. Positive ones run down to the right.</source>
      <translation>In Grad: 0 verläuft entlang der Spalten, 90 entlang der Zeilen. Positive Winkel verlaufen nach rechts unten.</translation>
    </message>
    <message>
      <location filename="../core/degrade/settings.py" />
      <source>The same seed gives the same noise, and another gives other noise.</source>
      <translation>Derselbe Startwert ergibt dasselbe Rauschen, ein anderer ein anderes.</translation>
    </message>
    <message>
      <location filename="../core/degrade/settings.py" />
      <source>SNR and SIGMA both set the Gaussian noise. Give only one of them.</source>
      <translation>SNR und SIGMA legen beide das Gaußsche Rauschen fest. Geben Sie nur eines davon an.</translation>
    </message>
    <message>
      <location filename="../core/degrade/settings.py" />
      <source>{name}_MAX is the top of a range. Set {name} to its bottom, {high:g} or less.</source>
      <translation>{name}_MAX ist die Obergrenze eines Bereichs. Setzen Sie {name} auf dessen Untergrenze, höchstens {high:g}.</translation>
    </message>
    <message>
      <location filename="../core/degrade/settings.py" />
      <source>Bands are chosen for {name}, but {name} is 0. Raise it, or choose none.</source>
      <translation>Für {name} sind Kanäle gewählt, aber {name} ist 0. Erhöhen Sie den Wert, oder wählen Sie keine.</translation>
    </message>
    <message>
      <location filename="../core/degrade/simulation.py" />
      <source>Defects are asked for in bands {bands}, which are not among the bands to work on. Choose bands that are.</source>
      <translation>Defekte sind für die Kanäle {bands} verlangt, die nicht zu den zu bearbeitenden gehören. Wählen Sie Kanäle, die dazugehören.</translation>
    </message>
    <message>
      <location filename="../core/degrade/simulation.py" />
      <source>No noise was chosen, so Gaussian noise at {snr:g} dB is added.</source>
      <translation>Es wurde kein Rauschen gewählt, daher wird Gaußsches Rauschen mit {snr:g} dB hinzugefügt.</translation>
    </message>
    <message>
      <location filename="../core/degrade/simulation.py" />
      <source>Every band is empty or constant. Choose a raster that holds a scene.</source>
      <translation>Alle Kanäle sind leer oder konstant. Wählen Sie ein Raster, das eine Szene enthält.</translation>
    </message>
    <message>
      <location filename="../core/degrade/simulation.py" />
      <source>Empty or constant, and copied: bands {bands}.</source>
      <translation>Leer oder konstant und daher kopiert: Kanäle {bands}.</translation>
    </message>
    <message>
      <location filename="../core/degrade/simulation.py" />
      <source>Bands {bands} have no positive mean, so they get no photon noise.</source>
      <translation>Die Kanäle {bands} haben keinen positiven Mittelwert und erhalten daher kein Photonenrauschen.</translation>
    </message>
    <message>
      <location filename="../core/degrade/simulation.py" />
      <source>Gaussian noise: sigma from {low:.4g} to {high:.4g}.</source>
      <translation>Gaußsches Rauschen: Sigma von {low:.4g} bis {high:.4g}.</translation>
    </message>
    <message>
      <location filename="../core/degrade/simulation.py" />
      <source>Gaussian noise: sigma {low:.4g}.</source>
      <translation>Gaußsches Rauschen: Sigma {low:.4g}.</translation>
    </message>
    <message>
      <location filename="../core/degrade/simulation.py" />
      <source>{count} dead lines do not fit into {lines} lines. Ask for fewer or narrower ones.</source>
      <translation>{count} tote Linien passen nicht in {lines} Linien. Wählen Sie weniger oder schmalere.</translation>
    </message>
    <message>
      <location filename="../core/engine.py" />
      <source>{method} needs at least {min_bands} usable bands and {min_pixels} valid pixels, but there are {bands} and {pixels}.</source>
      <translation>{method} benötigt mindestens {min_bands} nutzbare Kanäle und {min_pixels} gültige Pixel, vorhanden sind aber {bands} und {pixels}.</translation>
    </message>
    <message>
      <location filename="../core/engine.py" />
      <source>Use {method} instead.</source>
      <translation>Verwenden Sie stattdessen {method}.</translation>
    </message>
    <message>
      <location filename="../core/engine.py" />
      <source>No method works on so few: use a larger area.</source>
      <translation>Mit so wenigen arbeitet kein Verfahren: Verwenden Sie ein größeres Gebiet.</translation>
    </message>
    <message>
      <location filename="../core/engine.py" />
      <source>Working on {bands} bands and {pixels} valid pixels.</source>
      <translation>Bearbeitet werden {bands} Kanäle und {pixels} gültige Pixel.</translation>
    </message>
    <message>
      <location filename="../core/engine.py" />
      <source>The method broke down near row {row}, column {column}: its result is not finite. Check for undeclared fill values, or try other settings.</source>
      <translation>Das Verfahren hat nahe Zeile {row}, Spalte {column} versagt: Sein Ergebnis ist nicht endlich. Prüfen Sie auf nicht deklarierte Füllwerte, oder versuchen Sie andere Einstellungen.</translation>
    </message>
    <message>
      <location filename="../core/methods/__init__.py" />
      <source>There is no method {name}. The methods are: {known}.</source>
      <translation>Es gibt kein Verfahren {name}. Die Verfahren sind: {known}.</translation>
    </message>
    <message>
      <location filename="../core/methods/_shared/spectral_nonlocal.py" />
      <source>Patch size</source>
      <translation>Patchgröße</translation>
    </message>
    <message>
      <location filename="../core/methods/_shared/spectral_nonlocal.py" />
      <source>The side of the patches that are compared, in pixels.</source>
      <translation>Die Seitenlänge der verglichenen Patches in Pixeln.</translation>
    </message>
    <message>
      <location filename="../core/methods/_shared/spectral_nonlocal.py" />
      <source>Search window</source>
      <translation>Suchfenster</translation>
    </message>
    <message>
      <location filename="../core/methods/_shared/spectral_nonlocal.py" />
      <source>The side of the square that is searched for similar patches. Time grows with its area.</source>
      <translation>Die Seitenlänge des Quadrats, in dem ähnliche Patches gesucht werden. Die Rechenzeit wächst mit seiner Fläche.</translation>
    </message>
    <message>
      <location filename="../core/methods/_shared/spectral_nonlocal.py" />
      <source>Filtering parameter h</source>
      <translation>Filterparameter h</translation>
    </message>
    <message>
      <location filename="../core/methods/_shared/spectral_nonlocal.py" />
      <source>How different two patches may be, in the raster's units. Larger values smooth more. Left empty, it is the value with the least estimated error.</source>
      <translation>Wie unähnlich zwei Patches sein dürfen, in den Einheiten des Rasters. Größere Werte glätten stärker. Wenn leer, der Wert mit dem kleinsten geschätzten Fehler.</translation>
    </message>
    <message>
      <location filename="../core/methods/_shared/spectral_nonlocal.py" />
      <source>Weight bands by their noise</source>
      <translation>Kanäle nach ihrem Rauschen gewichten</translation>
    </message>
    <message>
      <location filename="../core/methods/_shared/spectral_nonlocal.py" />
      <source>Noisy bands count less in the distance between patches. Off, all bands count the same.</source>
      <translation>Verrauschte Kanäle zählen weniger bei der Frage, welche Patches ähnlich sind. Andernfalls zählen alle Kanäle gleich.</translation>
    </message>
    <message>
      <location filename="../core/methods/_shared/spectral_nonlocal.py" />
      <source>Rank of a patch: {rank}.</source>
      <translation>Rang eines Patches: {rank}.</translation>
    </message>
    <message>
      <location filename="../core/methods/_shared/spectral_nonlocal.py" />
      <source>Filtering parameter h: {h:.4g}.</source>
      <translation>Filterparameter h: {h:.4g}.</translation>
    </message>
    <message>
      <location filename="../core/methods/_shared/stacks.py" />
      <source>Principal components</source>
      <translation>Hauptkomponenten</translation>
    </message>
    <message>
      <location filename="../core/methods/_shared/stacks.py" />
      <source>How many components of the stacked spectra to keep: K in the paper. Fewer smooth more. Left empty, those that stand well above the noise.</source>
      <translation>Wie viele Komponenten der gestapelten Spektren behalten werden: K in der Veröffentlichung. Weniger glätten stärker. Wenn leer, die, die das Rauschen deutlich überragen.</translation>
    </message>
    <message>
      <location filename="../core/methods/_shared/stacks.py" />
      <source>Spectral components</source>
      <translation>Spektrale Komponenten</translation>
    </message>
    <message>
      <location filename="../core/methods/_shared/stacks.py" />
      <source>Each spectrum is reduced to this many components before it is stacked. Left empty, all that rise above the noise.</source>
      <translation>Jedes Spektrum wird vor dem Stapeln auf so viele Komponenten reduziert. Wenn leer, alle, die das Rauschen überragen.</translation>
    </message>
    <message>
      <location filename="../core/methods/_shared/stacks.py" />
      <source>Spectral components: {rank}.</source>
      <translation>Spektrale Komponenten: {rank}.</translation>
    </message>
    <message>
      <location filename="../core/methods/_shared/stacks.py" />
      <source>Kept {rank} of {entries} principal components.</source>
      <translation>{rank} von {entries} Hauptkomponenten wurden behalten.</translation>
    </message>
    <message>
      <location filename="../core/methods/_shared/tuning.py" />
      <source>Strength</source>
      <translation>Stärke</translation>
    </message>
    <message>
      <location filename="../core/methods/_shared/tuning.py" />
      <source>Multiplies the estimated noise. Above 1 smooths more, below 1 less.</source>
      <translation>Multipliziert das geschätzte Rauschen. Über 1 wird stärker geglättet, unter 1 schwächer.</translation>
    </message>
    <message>
      <location filename="../core/methods/_shared/tuning.py" />
      <source>Noise sigma</source>
      <translation>Sigma des Rauschens</translation>
    </message>
    <message>
      <location filename="../core/methods/_shared/tuning.py" />
      <source>The noise's standard deviation in the raster's units, the same in all bands. Left empty, it is estimated for each band.</source>
      <translation>Die Standardabweichung des Rauschens in den Einheiten des Rasters, in allen Kanälen gleich. Wenn leer, wird sie für jeden Kanal geschätzt.</translation>
    </message>
    <message>
      <location filename="../core/methods/_shared/wavelet_shrinkage.py" />
      <source>Haar</source>
      <translation>Haar</translation>
    </message>
    <message>
      <location filename="../core/methods/_shared/wavelet_shrinkage.py" />
      <source>Daubechies 2</source>
      <translation>Daubechies 2</translation>
    </message>
    <message>
      <location filename="../core/methods/_shared/wavelet_shrinkage.py" />
      <source>Daubechies 3</source>
      <translation>Daubechies 3</translation>
    </message>
    <message>
      <location filename="../core/methods/_shared/wavelet_shrinkage.py" />
      <source>Daubechies 4</source>
      <translation>Daubechies 4</translation>
    </message>
    <message>
      <location filename="../core/methods/_shared/wavelet_shrinkage.py" />
      <source>Daubechies 5</source>
      <translation>Daubechies 5</translation>
    </message>
    <message>
      <location filename="../core/methods/_shared/wavelet_shrinkage.py" />
      <source>Daubechies 8</source>
      <translation>Daubechies 8</translation>
    </message>
    <message>
      <location filename="../core/methods/_shared/wavelet_shrinkage.py" />
      <source>Wavelet</source>
      <translation>Wavelet</translation>
    </message>
    <message>
      <location filename="../core/methods/_shared/wavelet_shrinkage.py" />
      <source>Short wavelets keep edges sharper but look blocky. Long ones suit smooth ground.</source>
      <translation>Kurze Wavelets erhalten Kanten schärfer, wirken aber blockig. Lange eignen sich für gleichförmiges Gelände.</translation>
    </message>
    <message>
      <location filename="../core/methods/_shared/wavelet_shrinkage.py" />
      <source>Levels</source>
      <translation>Stufen</translation>
    </message>
    <message>
      <location filename="../core/methods/_shared/wavelet_shrinkage.py" />
      <source>How often the image is halved. Left empty, as often as its size and a tile's memory allow.</source>
      <translation>Wie oft das Bild halbiert wird. Wenn leer, so oft, wie seine Größe und der Arbeitsspeicher einer Kachel es erlauben.</translation>
    </message>
    <message>
      <location filename="../core/methods/_shared/wavelet_shrinkage.py" />
      <source>LEVELS is {levels}, but with {bands} bands a tile has room for only {most} of this wavelet. Lower it, or choose a shorter wavelet.</source>
      <translation>LEVELS ist {levels}, bei {bands} Kanälen hat eine Kachel aber nur Platz für {most} Stufen dieses Wavelets. Verringern Sie den Wert, oder wählen Sie ein kürzeres Wavelet.</translation>
    </message>
    <message>
      <location filename="../core/methods/_shared/wavelet_shrinkage.py" />
      <source>Wavelet: {wavelet}. Levels: {levels}.</source>
      <translation>Wavelet: {wavelet}. Stufen: {levels}.</translation>
    </message>
    <message>
      <location filename="../core/methods/auto/__init__.py" />
      <source>Pixels that kept a rare signal: {count}.</source>
      <translation>Pixel, in denen ein seltenes Signal erhalten blieb: {count}.</translation>
    </message>
    <message>
      <location filename="../core/methods/auto/__init__.py" />
      <source>Multiplies the estimated noise in the spatial filter. Above 1 smooths more, below 1 less.</source>
      <translation>Multipliziert das geschätzte Rauschen im räumlichen Filter. Über 1 wird stärker geglättet, unter 1 schwächer.</translation>
    </message>
    <message>
      <location filename="../core/methods/auto/__init__.py" />
      <source>How many spectral components to keep. Left empty, it is estimated.</source>
      <translation>Wie viele spektrale Komponenten behalten werden. Wenn leer, wird es geschätzt.</translation>
    </message>
    <message>
      <location filename="../core/methods/auto/__init__.py" />
      <source>Repair stripes, dead lines and impulses</source>
      <translation>Streifen, tote Linien und Impulse reparieren</translation>
    </message>
    <message>
      <location filename="../core/methods/auto/__init__.py" />
      <source>Looks for these defects first, and mends them as far as the evidence goes. Where it finds none, it changes nothing.</source>
      <translation>Sucht zuerst nach diesen Defekten und behebt sie, soweit die Belege reichen. Wo es keine findet, ändert es nichts.</translation>
    </message>
    <message>
      <location filename="../core/methods/auto/__init__.py" />
      <source>Keep rare signals</source>
      <translation>Seltene Signale erhalten</translation>
    </message>
    <message>
      <location filename="../core/methods/auto/__init__.py" />
      <source>Puts back what few pixels hold, such as a plume or a small target, if it is more than noise.</source>
      <translation>Stellt wieder her, was nur wenige Pixel enthalten, etwa eine Gasfahne oder ein kleines Ziel, sofern es mehr als Rauschen ist.</translation>
    </message>
    <message>
      <location filename="../core/methods/auto/__init__.py" />
      <source>Share of the noise to keep</source>
      <translation>Anteil des Rauschens, der bleibt</translation>
    </message>
    <message>
      <location filename="../core/methods/auto/__init__.py" />
      <source>Puts back this share of what was removed from each pixel, which a matched filter or ACE needs: 0.35 for target detection, 0 for the least error. Left empty, up to 0.15 in a nearly clean scene, and 0 in a noisy one.</source>
      <translation>Gibt jedem Pixel diesen Anteil des Entfernten zurück, was ein Matched Filter oder ACE braucht: 0.35 für die Zieldetektion, 0 für den kleinsten Fehler. Bleibt das Feld leer, bis zu 0.15 in einer fast rauschfreien Szene und 0 in einer verrauschten.</translation>
    </message>
    <message>
      <location filename="../core/methods/auto/__init__.py" />
      <source>Rank, for each region: {rank}.</source>
      <translation>Rang je Region: {rank}.</translation>
    </message>
    <message>
      <location filename="../core/methods/auto/__init__.py" />
      <source>Share of the noise kept: {share:.2f}. For target detection, set KEEP_NOISE to 0.35.</source>
      <translation>Belassener Anteil des Rauschens: {share:.2f}. Setzen Sie KEEP_NOISE für die Zieldetektion auf 0.35.</translation>
    </message>
    <message>
      <location filename="../core/methods/auto/preparation.py" />
      <source>Clipped at a floor or a ceiling, which the result keeps to: bands {bands}.</source>
      <translation>An einer Unter- oder Obergrenze abgeschnitten, die das Ergebnis einhält: Kanäle {bands}.</translation>
    </message>
    <message>
      <location filename="../core/methods/dictionary/settings.py" />
      <source>Overcomplete DCT (fixed)</source>
      <translation>Übervollständige DCT (fest)</translation>
    </message>
    <message>
      <location filename="../core/methods/dictionary/settings.py" />
      <source>K-SVD (learned)</source>
      <translation>K-SVD (gelernt)</translation>
    </message>
    <message>
      <location filename="../core/methods/dictionary/settings.py" />
      <source>Sum of Kronecker products (learned)</source>
      <translation>Summe von Kronecker-Produkten (gelernt)</translation>
    </message>
    <message>
      <location filename="../core/methods/dictionary/settings.py" />
      <source>Dictionary</source>
      <translation>Wörterbuch</translation>
    </message>
    <message>
      <location filename="../core/methods/dictionary/settings.py" />
      <source>The fixed one is fastest. The learned ones adapt to the scene and restore a little better.</source>
      <translation>Das feste ist am schnellsten. Die gelernten passen sich der Szene an und rekonstruieren etwas besser.</translation>
    </message>
    <message>
      <location filename="../core/methods/dictionary/settings.py" />
      <source>How many eigen-images to keep. Left empty, it is where the singular values level off.</source>
      <translation>Wie viele Eigenbilder behalten werden. Wenn leer, bis dorthin, wo die Singulärwerte abflachen.</translation>
    </message>
    <message>
      <location filename="../core/methods/dictionary/settings.py" />
      <source>Noise gain</source>
      <translation>Rauschfaktor</translation>
    </message>
    <message>
      <location filename="../core/methods/dictionary/settings.py" />
      <source>Atoms are added to a patch until its residual is this many times the noise. More smooths more.</source>
      <translation>Einem Patch werden Atome hinzugefügt, bis sein Residuum dieses Vielfache des Rauschens erreicht. Mehr glättet stärker.</translation>
    </message>
    <message>
      <location filename="../core/methods/dictionary/settings.py" />
      <source>The side of a patch, in pixels.</source>
      <translation>Die Seitenlänge eines Patches in Pixeln.</translation>
    </message>
    <message>
      <location filename="../core/methods/dictionary/settings.py" />
      <source>Redundancy</source>
      <translation>Redundanz</translation>
    </message>
    <message>
      <location filename="../core/methods/dictionary/settings.py" />
      <source>Atoms per pixel along each side of a patch. With 2, patches of 6 by 6 have 144 atoms.</source>
      <translation>Atome je Pixel entlang jeder Seite eines Patches. Bei 2 haben Patches von 6 mal 6 Pixeln 144 Atome.</translation>
    </message>
    <message>
      <location filename="../core/methods/dictionary/settings.py" />
      <source>Most atoms in a patch</source>
      <translation>Höchstzahl der Atome je Patch</translation>
    </message>
    <message>
      <location filename="../core/methods/dictionary/settings.py" />
      <source>A limit saves time on clean scenes, and blurs them. Left empty, as many as the patch needs.</source>
      <translation>Eine Grenze spart bei rauscharmen Szenen Zeit, macht sie aber unscharf. Wenn leer, so viele, wie der Patch benötigt.</translation>
    </message>
    <message>
      <location filename="../core/methods/dictionary/settings.py" />
      <source>Kronecker terms</source>
      <translation>Kronecker-Terme</translation>
    </message>
    <message>
      <location filename="../core/methods/dictionary/settings.py" />
      <source>How many products make up the structured dictionary. More make it freer.</source>
      <translation>Aus wie vielen Produkten das strukturierte Wörterbuch besteht. Mehr machen es flexibler.</translation>
    </message>
    <message>
      <location filename="../core/methods/dictionary/settings.py" />
      <source>Iterations</source>
      <translation>Iterationen</translation>
    </message>
    <message>
      <location filename="../core/methods/dictionary/settings.py" />
      <source>Rounds of coding and updating, in learning.</source>
      <translation>Runden aus Kodieren und Aktualisieren beim Lernen.</translation>
    </message>
    <message>
      <location filename="../core/methods/dictionary/settings.py" />
      <source>Training patches</source>
      <translation>Trainingspatches</translation>
    </message>
    <message>
      <location filename="../core/methods/dictionary/settings.py" />
      <source>How many evenly spread patches of each eigen-image its dictionary is learned from.</source>
      <translation>Aus wie vielen gleichmäßig verteilten Patches jedes Eigenbilds dessen Wörterbuch gelernt wird.</translation>
    </message>
    <message>
      <location filename="../core/methods/dictionary/settings.py" />
      <source>Rank threshold</source>
      <translation>Rangschwelle</translation>
    </message>
    <message>
      <location filename="../core/methods/dictionary/settings.py" />
      <source>The rank ends at the first singular value within this share of the noise's. Less keeps more.</source>
      <translation>Der Rang endet beim ersten Singulärwert, der höchstens um diesen Anteil von dem des Rauschens abweicht. Kleinere Werte behalten mehr.</translation>
    </message>
    <message>
      <location filename="../core/methods/lrmr/__init__.py" />
      <source>The rank of each block. Left empty, it is estimated.</source>
      <translation>Der Rang jedes Blocks. Wenn leer, wird er geschätzt.</translation>
    </message>
    <message>
      <location filename="../core/methods/lrmr/__init__.py" />
      <source>Block size</source>
      <translation>Blockgröße</translation>
    </message>
    <message>
      <location filename="../core/methods/lrmr/__init__.py" />
      <source>The side of a block, in pixels.</source>
      <translation>Die Seitenlänge eines Blocks in Pixeln.</translation>
    </message>
    <message>
      <location filename="../core/methods/lrmr/__init__.py" />
      <source>Step</source>
      <translation>Schrittweite</translation>
    </message>
    <message>
      <location filename="../core/methods/lrmr/__init__.py" />
      <source>Pixels from one block to the next. Halving it takes four times as long, for a slightly better result. Left empty, it is half the block size.</source>
      <translation>Pixel von einem Block zum nächsten. Die halbe Schrittweite dauert viermal so lange, für ein etwas besseres Ergebnis. Wenn leer, die halbe Blockgröße.</translation>
    </message>
    <message>
      <location filename="../core/methods/lrmr/__init__.py" />
      <source>Cardinality</source>
      <translation>Kardinalität</translation>
    </message>
    <message>
      <location filename="../core/methods/lrmr/__init__.py" />
      <source>How many values of each block are outliers. Left empty, all are that lie over 3 sigmas from the fit.</source>
      <translation>Wie viele Werte jedes Blocks Ausreißer sind. Wenn leer, alle, die mehr als 3 Sigma von der Näherung abweichen.</translation>
    </message>
    <message>
      <location filename="../core/methods/lrmr/__init__.py" />
      <source>Rounds of GoDec.</source>
      <translation>Runden von GoDec.</translation>
    </message>
    <message>
      <location filename="../core/methods/lrsnl.py" />
      <source>Rank of a patch</source>
      <translation>Rang eines Patches</translation>
    </message>
    <message>
      <location filename="../core/methods/lrsnl.py" />
      <source>How many materials a patch may hold. Lower ranks clean more, and blur more where materials meet. Left empty, it is estimated.</source>
      <translation>Wie viele Materialien ein Patch enthalten darf. Niedrigere Ränge bereinigen stärker und verwischen mehr, wo Materialien aneinandergrenzen. Wenn leer, wird er geschätzt.</translation>
    </message>
    <message>
      <location filename="../core/methods/mnf.py" />
      <source>How many components to keep. Left empty, those that do more good than harm are kept.</source>
      <translation>Wie viele Komponenten behalten werden. Wenn leer, die, die mehr nützen als schaden.</translation>
    </message>
    <message>
      <location filename="../core/methods/mnf.py" />
      <source>Minimum signal-to-noise ratio</source>
      <translation>Kleinstes Signal-Rausch-Verhältnis</translation>
    </message>
    <message>
      <location filename="../core/methods/mnf.py" />
      <source>Keeps only the components whose signal has at least this many times the variance of their noise: their eigenvalue, less 1.</source>
      <translation>Behält nur die Komponenten, deren Signal mindestens dieses Vielfache der Varianz ihres Rauschens hat: ihr Eigenwert minus 1.</translation>
    </message>
    <message>
      <location filename="../core/methods/mnf.py" />
      <source>Regression between bands</source>
      <translation>Regression zwischen Kanälen</translation>
    </message>
    <message>
      <location filename="../core/methods/mnf.py" />
      <source>Shift difference</source>
      <translation>Verschiebungsdifferenz</translation>
    </message>
    <message>
      <location filename="../core/methods/mnf.py" />
      <source>Dark frame</source>
      <translation>Dunkelbild</translation>
    </message>
    <message>
      <location filename="../core/methods/mnf.py" />
      <source>Noise estimate</source>
      <translation>Rauschschätzung</translation>
    </message>
    <message>
      <location filename="../core/methods/mnf.py" />
      <source>Regression is the most accurate. The shift difference, between diagonal neighbours, is the customary one, but takes texture for noise.</source>
      <translation>Die Regression ist am genauesten. Die Verschiebungsdifferenz zwischen diagonalen Nachbarn ist üblich, hält aber Textur für Rauschen.</translation>
    </message>
    <message>
      <location filename="../core/methods/mnf.py" />
      <source>A raster of noise alone, of any size, with the input's bands and units. If given, the noise is taken from it.</source>
      <translation>Ein Raster beliebiger Größe, das nur Rauschen enthält, mit den Kanälen und Einheiten der Eingabe. Ist es angegeben, wird das Rauschen daraus bestimmt.</translation>
    </message>
    <message>
      <location filename="../core/methods/mnf.py" />
      <source>{name} has no pixels to compare. Estimate the noise by regression.</source>
      <translation>{name} hat keine Pixel zum Vergleichen. Schätzen Sie das Rauschen durch Regression.</translation>
    </message>
    <message>
      <location filename="../core/methods/mnf.py" />
      <source>{name} shows no noise in bands {bands}. Estimate the noise by regression, or leave those bands out with BANDS.</source>
      <translation>{name} zeigt in den Kanälen {bands} kein Rauschen. Schätzen Sie das Rauschen durch Regression, oder lassen Sie diese Kanäle mit BANDS aus.</translation>
    </message>
    <message>
      <location filename="../core/methods/mnf.py" />
      <source>{name} has only {count} pixels, too few to show how the noise of {bands} bands is correlated. It is taken as uncorrelated.</source>
      <translation>{name} hat nur {count} Pixel, zu wenige, um die Korrelation des Rauschens von {bands} Kanälen zu zeigen. Es gilt als unkorreliert.</translation>
    </message>
    <message>
      <location filename="../core/methods/mnf.py" />
      <source>DARK_FRAME is given, but NOISE asks for the shift difference. Clear one of them.</source>
      <translation>DARK_FRAME ist angegeben, aber NOISE verlangt die Verschiebungsdifferenz. Leeren Sie eines von beiden.</translation>
    </message>
    <message>
      <location filename="../core/methods/mnf.py" />
      <source>The noise is taken from the dark frame.</source>
      <translation>Das Rauschen wird aus dem Dunkelbild bestimmt.</translation>
    </message>
    <message>
      <location filename="../core/methods/mnf.py" />
      <source>The dark frame</source>
      <translation>Das Dunkelbild</translation>
    </message>
    <message>
      <location filename="../core/methods/mnf.py" />
      <source>NOISE asks for a dark frame. Give one as DARK_FRAME.</source>
      <translation>NOISE verlangt ein Dunkelbild. Geben Sie eines als DARK_FRAME an.</translation>
    </message>
    <message>
      <location filename="../core/methods/mnf.py" />
      <source>The shift difference</source>
      <translation>Die Verschiebungsdifferenz</translation>
    </message>
    <message>
      <location filename="../core/methods/mnf.py" />
      <source>Rank: {rank}. The last component kept has a signal-to-noise ratio of {snr:.3g}.</source>
      <translation>Rang: {rank}. Die letzte behaltene Komponente hat ein Signal-Rausch-Verhältnis von {snr:.3g}.</translation>
    </message>
    <message>
      <location filename="../core/methods/mog/__init__.py" />
      <source>Region {number} holds {share:.1%} of the scene.</source>
      <translation>Region {number} umfasst {share:.1%} der Szene.</translation>
    </message>
    <message>
      <location filename="../core/methods/mog/__init__.py" />
      <source>Bands {bands} share dead lines or stripes, and are rebuilt in {share:.1%} of the pixels.</source>
      <translation>Die Kanäle {bands} haben gemeinsame tote Linien oder Streifen und werden in {share:.1%} der Pixel rekonstruiert.</translation>
    </message>
    <message>
      <location filename="../core/methods/mog/__init__.py" />
      <source>Rank: {rank}, from {first} at the start.</source>
      <translation>Rang: {rank}, ausgehend von {first}.</translation>
    </message>
    <message>
      <location filename="../core/methods/mog/__init__.py" />
      <source>Noise in a typical band: {share:.1%} with mean {mean:.3g} and sigma {sigma:.3g}.</source>
      <translation>Rauschen in einem typischen Kanal: {share:.1%} mit Mittelwert {mean:.3g} und Sigma {sigma:.3g}.</translation>
    </message>
    <message>
      <location filename="../core/methods/mog/settings.py" />
      <source>Whole scene</source>
      <translation>Ganze Szene</translation>
    </message>
    <message>
      <location filename="../core/methods/mog/settings.py" />
      <source>Homogeneous regions</source>
      <translation>Homogene Regionen</translation>
    </message>
    <message>
      <location filename="../core/methods/mog/settings.py" />
      <source>Mode</source>
      <translation>Modus</translation>
    </message>
    <message>
      <location filename="../core/methods/mog/settings.py" />
      <source>One model for the scene, or one of lower rank for each region of similar spectra. Regions take longer, and suit scenes of many materials.</source>
      <translation>Ein Modell für die Szene oder eines von niedrigerem Rang für jede Region ähnlicher Spektren. Regionen dauern länger und eignen sich für Szenen mit vielen Materialien.</translation>
    </message>
    <message>
      <location filename="../core/methods/mog/settings.py" />
      <source>The number of endmembers to start from; those that explain nothing are dropped. Left empty, GENE-AH counts them, but no fewer than the components that stand well above the noise.</source>
      <translation>Die Anzahl der Endmember zu Beginn; solche, die nichts erklären, entfallen. Wenn leer, zählt GENE-AH sie; es sind aber mindestens so viele, wie Komponenten deutlich über dem Rauschen liegen.</translation>
    </message>
    <message>
      <location filename="../core/methods/mog/settings.py" />
      <source>Gaussians</source>
      <translation>Gaußverteilungen</translation>
    </message>
    <message>
      <location filename="../core/methods/mog/settings.py" />
      <source>How many make up the noise. One cannot set outliers apart.</source>
      <translation>Aus wie vielen das Rauschen besteht. Eine einzige kann keine Ausreißer abtrennen.</translation>
    </message>
    <message>
      <location filename="../core/methods/mog/settings.py" />
      <source>Regions</source>
      <translation>Regionen</translation>
    </message>
    <message>
      <location filename="../core/methods/mog/settings.py" />
      <source>How many to make, in the mode for regions. Left empty, up to 10, by the size of the scene.</source>
      <translation>Wie viele im Modus für Regionen gebildet werden. Wenn leer, bis zu 10, je nach Größe der Szene.</translation>
    </message>
    <message>
      <location filename="../core/methods/mog/settings.py" />
      <source>Scales each band by its own noise first. Off, one mixture has to cover quiet and noisy bands.</source>
      <translation>Skaliert zuerst jeden Kanal mit seinem eigenen Rauschen. Andernfalls muss eine Mischverteilung rauscharme und verrauschte Kanäle abdecken.</translation>
    </message>
    <message>
      <location filename="../core/methods/mog/settings.py" />
      <source>Highest rank</source>
      <translation>Höchster Rang</translation>
    </message>
    <message>
      <location filename="../core/methods/mog/settings.py" />
      <source>The most endmembers that may be counted.</source>
      <translation>Die Höchstzahl der Endmember, die gezählt werden dürfen.</translation>
    </message>
    <message>
      <location filename="../core/methods/mog/settings.py" />
      <source>False-alarm probability</source>
      <translation>Fehlalarmwahrscheinlichkeit</translation>
    </message>
    <message>
      <location filename="../core/methods/mog/settings.py" />
      <source>The chance that GENE-AH counts noise as an endmember, over all pixels together.</source>
      <translation>Die Wahrscheinlichkeit, dass GENE-AH Rauschen als Endmember zählt, über alle Pixel zusammen.</translation>
    </message>
    <message>
      <location filename="../core/methods/mog/settings.py" />
      <source>Weight of the priors</source>
      <translation>Gewicht der A-priori-Verteilungen</translation>
    </message>
    <message>
      <location filename="../core/methods/mog/settings.py" />
      <source>The value of all the priors' hyperparameters. Small values leave everything to the data.</source>
      <translation>Der Wert aller Hyperparameter der A-priori-Verteilungen. Kleine Werte überlassen alles den Daten.</translation>
    </message>
    <message>
      <location filename="../core/methods/mog/settings.py" />
      <source>The most rounds of updates, in learning.</source>
      <translation>Die Höchstzahl der Aktualisierungsrunden beim Lernen.</translation>
    </message>
    <message>
      <location filename="../core/methods/mog/settings.py" />
      <source>Tolerance</source>
      <translation>Toleranz</translation>
    </message>
    <message>
      <location filename="../core/methods/mog/settings.py" />
      <source>Learning ends when a round changes the result by less than this share.</source>
      <translation>Das Lernen endet, wenn eine Runde das Ergebnis um weniger als diesen Anteil ändert.</translation>
    </message>
    <message>
      <location filename="../core/methods/nlm.py" />
      <source>The side of the patches that are compared, in pixels. Larger suits smooth ground.</source>
      <translation>Die Seitenlänge der verglichenen Patches in Pixeln. Größere eignen sich für gleichförmiges Gelände.</translation>
    </message>
    <message>
      <location filename="../core/methods/nlm.py" />
      <source>The side of the square searched for similar patches, in pixels. The time grows with its area.</source>
      <translation>Die Seitenlänge des Quadrats, in dem ähnliche Patches gesucht werden, in Pixeln. Die Rechenzeit wächst mit seiner Fläche.</translation>
    </message>
    <message>
      <location filename="../core/methods/nlm.py" />
      <source>Filtering parameter h, in sigmas</source>
      <translation>Filterparameter h, in Sigma</translation>
    </message>
    <message>
      <location filename="../core/methods/nlm.py" />
      <source>How different a patch may be and still count, as a multiple of the band's noise. Larger smooths more. Left empty, it is estimated.</source>
      <translation>Wie unähnlich ein Patch sein darf, um noch zu zählen, als Vielfaches des Rauschens des Kanals. Größere Werte glätten stärker. Wenn leer, wird er geschätzt.</translation>
    </message>
    <message>
      <location filename="../core/methods/nlm.py" />
      <source>Filtering parameter h: {h:.3g} sigmas.</source>
      <translation>Filterparameter h: {h:.3g} Sigma.</translation>
    </message>
    <message>
      <location filename="../core/methods/nlsspca.py" />
      <source>The side of the square that is searched for similar spectra. Time grows with its area.</source>
      <translation>Die Seitenlänge des Quadrats, in dem ähnliche Spektren gesucht werden. Die Rechenzeit wächst mit seiner Fläche.</translation>
    </message>
    <message>
      <location filename="../core/methods/nlsspca.py" />
      <source>Neighbours</source>
      <translation>Nachbarn</translation>
    </message>
    <message>
      <location filename="../core/methods/nlsspca.py" />
      <source>How many similar spectra are stacked with each. More smooth more.</source>
      <translation>Wie viele ähnliche Spektren mit jedem gestapelt werden. Mehr glätten stärker.</translation>
    </message>
    <message>
      <location filename="../core/methods/nlsspca.py" />
      <source>A neighbour's weight falls by the factor e for each h squared of distance, counted in noise sigmas. Small values favour the nearest.</source>
      <translation>Das Gewicht eines Nachbarn fällt je h² Abstand um den Faktor e, gemessen in Sigma des Rauschens. Kleine Werte bevorzugen die nächsten.</translation>
    </message>
    <message>
      <location filename="../core/methods/nlsspca.py" />
      <source>In a first estimate</source>
      <translation>In einer ersten Schätzung</translation>
    </message>
    <message>
      <location filename="../core/methods/nlsspca.py" />
      <source>In the noisy spectra, as in the paper</source>
      <translation>In den verrauschten Spektren, wie im Artikel</translation>
    </message>
    <message>
      <location filename="../core/methods/nlsspca.py" />
      <source>Neighbour search</source>
      <translation>Nachbarsuche</translation>
    </message>
    <message>
      <location filename="../core/methods/nlsspca.py" />
      <source>Where similar spectra are sought. In the noisy spectra, the search also matches their noise, and less of it is removed.</source>
      <translation>Wo ähnliche Spektren gesucht werden. In den verrauschten Spektren findet die Suche auch ähnliches Rauschen, und es wird weniger davon entfernt.</translation>
    </message>
    <message>
      <location filename="../core/methods/nlsspca.py" />
      <source>A window of {window} holds only {most} neighbours. Widen it, or ask for fewer.</source>
      <translation>Ein Fenster von {window} enthält nur {most} Nachbarn. Vergrößern Sie es, oder wählen Sie weniger.</translation>
    </message>
    <message>
      <location filename="../core/methods/repair.py" />
      <source>Remove stripes</source>
      <translation>Streifen entfernen</translation>
    </message>
    <message>
      <location filename="../core/methods/repair.py" />
      <source>Offset and gain stripes, whole or partial, along columns, along rows or oblique.</source>
      <translation>Streifen durch Versatz oder Verstärkung, ganz oder teilweise, entlang der Spalten, entlang der Zeilen oder schräg.</translation>
    </message>
    <message>
      <location filename="../core/methods/repair.py" />
      <source>Fill dead lines</source>
      <translation>Tote Linien füllen</translation>
    </message>
    <message>
      <location filename="../core/methods/repair.py" />
      <source>Rows and columns that hold one value, in one band or in many.</source>
      <translation>Zeilen und Spalten, die nur einen Wert enthalten, in einem oder in vielen Kanälen.</translation>
    </message>
    <message>
      <location filename="../core/methods/repair.py" />
      <source>Remove impulses</source>
      <translation>Impulse entfernen</translation>
    </message>
    <message>
      <location filename="../core/methods/repair.py" />
      <source>Single values that the other bands contradict, and hot or cold pixels.</source>
      <translation>Einzelne Werte, denen die anderen Kanäle widersprechen, sowie heiße oder kalte Pixel.</translation>
    </message>
    <message>
      <location filename="../core/methods/repair.py" />
      <source>Fill holes</source>
      <translation>Lücken füllen</translation>
    </message>
    <message>
      <location filename="../core/methods/repair.py" />
      <source>Where a pixel lacks some of its bands, up to half, predict them from the others.</source>
      <translation>Fehlen einem Pixel einige seiner Kanäle, höchstens die Hälfte, werden sie aus den anderen vorhergesagt.</translation>
    </message>
    <message>
      <location filename="../core/methods/slrank.py" />
      <source>Clusters</source>
      <translation>Cluster</translation>
    </message>
    <message>
      <location filename="../core/methods/slrank.py" />
      <source>How many groups of similar pixels are restored apart. Left empty, it follows the scene's size.</source>
      <translation>Wie viele Gruppen ähnlicher Pixel getrennt rekonstruiert werden. Wenn leer, je nach Größe der Szene.</translation>
    </message>
    <message>
      <location filename="../core/methods/slrank.py" />
      <source>How many of the scene's components the clusters may draw on. Left empty, it is estimated.</source>
      <translation>Auf wie viele Komponenten der Szene die Cluster zurückgreifen dürfen. Wenn leer, wird es geschätzt.</translation>
    </message>
    <message>
      <location filename="../core/methods/slrank.py" />
      <source>CLUSTERS is {count}, but at rank {rank} there is room for {room}. Lower it, or RANK.</source>
      <translation>CLUSTERS ist {count}, bei Rang {rank} ist aber nur Platz für {room}. Verringern Sie diesen Wert oder RANK.</translation>
    </message>
    <message>
      <location filename="../core/methods/slrank.py" />
      <source>Clusters: {count}, of rank {low} to {high}, within {rank} components.</source>
      <translation>Cluster: {count}, vom Rang {low} bis {high}, innerhalb von {rank} Komponenten.</translation>
    </message>
    <message>
      <location filename="../core/methods/spatialpca.py" />
      <source>How many components of a patch to keep. Fewer blur more. Left empty, each band keeps those that stand well above its noise.</source>
      <translation>Wie viele Komponenten eines Patches behalten werden. Weniger verwischen stärker. Wenn leer, behält jeder Kanal die, die sein Rauschen deutlich überragen.</translation>
    </message>
    <message>
      <location filename="../core/methods/spatialpca.py" />
      <source>Kept {low} to {high} principal components a band.</source>
      <translation>Je Kanal wurden {low} bis {high} Hauptkomponenten behalten.</translation>
    </message>
    <message>
      <location filename="../core/methods/spectralpca.py" />
      <source>How many to keep. Fewer remove more noise, and more of what is rare. Left empty, those that stand well above the noise.</source>
      <translation>Wie viele behalten werden. Weniger entfernen mehr Rauschen, aber auch mehr Seltenes. Wenn leer, die, die das Rauschen deutlich überragen.</translation>
    </message>
    <message>
      <location filename="../core/methods/spectralpca.py" />
      <source>Keeps noisy bands from taking over components, which makes it MNF. Off, it is plain PCA.</source>
      <translation>Verhindert, dass verrauschte Kanäle Komponenten beherrschen; damit ist es eine MNF. Andernfalls ist es eine gewöhnliche PCA.</translation>
    </message>
    <message>
      <location filename="../core/methods/tv.py" />
      <source>Weight, in sigmas</source>
      <translation>Gewicht, in Sigma</translation>
    </message>
    <message>
      <location filename="../core/methods/tv.py" />
      <source>The weight of the total variation, as a multiple of the noise. Larger gives flatter ground. Left empty, it is estimated.</source>
      <translation>Das Gewicht der Totalvariation als Vielfaches des Rauschens. Größere Werte ebnen stärker ein. Wenn leer, wird es geschätzt.</translation>
    </message>
    <message>
      <location filename="../core/methods/tv.py" />
      <source>Adaptivity</source>
      <translation>Adaptivität</translation>
    </message>
    <message>
      <location filename="../core/methods/tv.py" />
      <source>How much less edges are smoothed than flat ground (mu). At 0 all pixels are weighted alike.</source>
      <translation>Um wie viel weniger Kanten geglättet werden als gleichförmiges Gelände (mu). Bei 0 werden alle Pixel gleich gewichtet.</translation>
    </message>
    <message>
      <location filename="../core/methods/tv.py" />
      <source>Rounds of the solver. Large weights need more.</source>
      <translation>Runden des Lösers. Große Gewichte benötigen mehr.</translation>
    </message>
    <message>
      <location filename="../core/methods/tv.py" />
      <source>Weight: {weight:.3g} sigmas.</source>
      <translation>Gewicht: {weight:.3g} Sigma.</translation>
    </message>
    <message>
      <location filename="../core/methods/vbm3d/__init__.py" />
      <source>The side of the square in which similar blocks are sought, in pixels. Left empty, 7, or 31 for a band that is filtered alone.</source>
      <translation>Die Seitenlänge des Quadrats, in dem ähnliche Blöcke gesucht werden, in Pixeln. Wenn leer, 7, oder 31 bei einem Kanal, der für sich gefiltert wird.</translation>
    </message>
    <message>
      <location filename="../core/methods/vbm3d/__init__.py" />
      <source>Bands searched on each side</source>
      <translation>Durchsuchte Kanäle je Seite</translation>
    </message>
    <message>
      <location filename="../core/methods/vbm3d/__init__.py" />
      <source>At 0, every band is filtered alone, which takes much longer.</source>
      <translation>Bei 0 wird jeder Kanal für sich gefiltert, was viel länger dauert.</translation>
    </message>
    <message>
      <location filename="../core/methods/vbm3d/__init__.py" />
      <source>Pixels from one block to the next. Halving it takes four times as long, and gains about 0.2 dB. Left empty, it is three quarters of the block size, or three eighths with fewer than nine bands in reach.</source>
      <translation>Pixel von einem Block zum nächsten. Die halbe Schrittweite dauert viermal so lange und gewinnt etwa 0,2 dB. Wenn leer, drei Viertel der Blockgröße, oder drei Achtel bei weniger als neun Kanälen in Reichweite.</translation>
    </message>
    <message>
      <location filename="../core/methods/wiener.py" />
      <source>Window</source>
      <translation>Fenster</translation>
    </message>
    <message>
      <location filename="../core/methods/wiener.py" />
      <source>The side of the square in which mean and variance are taken, in pixels. Larger smooths flat ground more, and leaves more noise beside edges. Left empty, it is estimated.</source>
      <translation>Die Seitenlänge des Quadrats, in dem Mittelwert und Varianz bestimmt werden, in Pixeln. Größere Werte glätten gleichförmiges Gelände stärker und lassen mehr Rauschen an Kanten. Wenn leer, wird sie geschätzt.</translation>
    </message>
    <message>
      <location filename="../core/methods/wiener.py" />
      <source>Window: {window} pixels.</source>
      <translation>Fenster: {window} Pixel.</translation>
    </message>
    <message>
      <location filename="../core/metrics.py" />
      <source>Bands {bands} are empty or constant, so the means leave them out.</source>
      <translation>Die Kanäle {bands} sind leer oder konstant und gehen daher nicht in die Mittelwerte ein.</translation>
    </message>
    <message>
      <location filename="../core/metrics.py" />
      <source>Bands {bands} equal the reference, so the means in dB leave them out.</source>
      <translation>Die Kanäle {bands} gleichen der Referenz und gehen daher nicht in die Mittelwerte in dB ein.</translation>
    </message>
    <message>
      <location filename="../core/metrics.py" />
      <source>Bands {bands} had no noise but were changed. The mean ISNR leaves them out.</source>
      <translation>Die Kanäle {bands} hatten kein Rauschen, wurden aber verändert. Sie gehen nicht in das mittlere ISNR ein.</translation>
    </message>
    <message>
      <location filename="../core/metrics.py" />
      <source>Bands {bands} have no patch of valid pixels that is large enough for SSIM.</source>
      <translation>Die Kanäle {bands} haben keine Fläche gültiger Pixel, die für den SSIM groß genug ist.</translation>
    </message>
    <message>
      <location filename="../core/metrics.py" />
      <source>No value is valid in all of the rasters. Check their nodata values.</source>
      <translation>Kein Wert ist in allen Rastern gültig. Prüfen Sie deren Leerwerte.</translation>
    </message>
    <message>
      <location filename="../core/metrics.py" />
      <source>There is no SSIM window {name}. The windows are: {known}.</source>
      <translation>Es gibt kein SSIM-Fenster {name}. Die Fenster sind: {known}.</translation>
    </message>
    <message>
      <location filename="../core/metrics.py" />
      <source>The reference has {first} rows, columns and bands, but another raster has {second}. Cut them to the same pixels and bands.</source>
      <translation>Die Referenz hat {first} Zeilen, Spalten und Kanäle, ein anderes Raster aber {second}. Schneiden Sie sie auf dieselben Pixel und Kanäle zu.</translation>
    </message>
    <message>
      <location filename="../core/noise/model.py" />
      <source>Noise sigma: median {median:.4g}, from {low:.4g} to {high:.4g} in band {band}.</source>
      <translation>Sigma des Rauschens: Median {median:.4g}, von {low:.4g} bis {high:.4g} in Kanal {band}.</translation>
    </message>
    <message>
      <location filename="../core/noise/model.py" />
      <source>With so few bands, this noise cannot be told from fine texture. Only a lower bound is used.</source>
      <translation>Bei so wenigen Kanälen lässt sich dieses Rauschen nicht von feiner Textur unterscheiden. Es wird nur eine untere Schranke verwendet.</translation>
    </message>
    <message>
      <location filename="../core/noise/model.py" />
      <source>Noise correlation between bands {bands:.2f}, rows {rows:.2f}, columns {columns:.2f}.</source>
      <translation>Rauschkorrelation zwischen Kanälen {bands:.2f}, Zeilen {rows:.2f}, Spalten {columns:.2f}.</translation>
    </message>
    <message>
      <location filename="../core/noise/scale.py" />
      <source>The noise is uneven, as photon noise is: {low:.2g} to {high:.2g} times that sigma.</source>
      <translation>Das Rauschen ist ungleichmäßig, wie Photonenrauschen: das {low:.2g}- bis {high:.2g}-Fache dieses Sigmas.</translation>
    </message>
    <message>
      <location filename="../core/numerics/blas.py" />
      <source>This numpy was built without BLAS, which makes denoising several times slower. Update QGIS, or name another Python, such as a conda environment's, in the provider's settings.</source>
      <translation>Dieses numpy wurde ohne BLAS gebaut, was das Entrauschen um ein Mehrfaches verlangsamt. Aktualisieren Sie QGIS, oder geben Sie in den Einstellungen des Anbieters ein anderes Python an, etwa das einer conda-Umgebung.</translation>
    </message>
    <message>
      <location filename="../core/numerics/kernels/__init__.py" />
      <source>Compiled a kernel of {name}; later runs load it from a cache.</source>
      <translation>Ein Kernel von {name} wurde kompiliert; spätere Läufe laden ihn aus einem Zwischenspeicher.</translation>
    </message>
    <message>
      <location filename="../core/numerics/pieces.py" />
      <source>STEP is {step}, which leaves gaps between blocks of {size}. Lower it.</source>
      <translation>STEP ist {step}, was Lücken zwischen Blöcken der Größe {size} lässt. Verringern Sie den Wert.</translation>
    </message>
    <message>
      <location filename="../core/scene/bands.py" />
      <source>There is no valid pixel. Check the nodata value and the mask.</source>
      <translation>Es gibt kein gültiges Pixel. Prüfen Sie den Leerwert und die Maske.</translation>
    </message>
    <message>
      <location filename="../core/scene/dimensions.py" />
      <source>An array with two axes is taken as one band. Give a cube with rows, columns and bands.</source>
      <translation>Ein Array mit zwei Achsen gilt als einzelner Kanal. Geben Sie einen Würfel mit Zeilen, Spalten und Kanälen an.</translation>
    </message>
    <message>
      <location filename="../core/scene/dimensions.py" />
      <source>{name} is {value}, but must be {wanted}.</source>
      <translation>{name} ist {value}, muss aber {wanted} sein.</translation>
    </message>
    <message>
      <location filename="../core/scene/dimensions.py" />
      <source>The names {names} do not tell which dimension holds the bands, so the last is taken. Say which with band_axis.</source>
      <translation>Die Namen {names} verraten nicht, welche Dimension die Kanäle enthält, daher wird die letzte genommen. Geben Sie sie mit band_axis an.</translation>
    </message>
    <message>
      <location filename="../core/scene/layout.py" />
      <source>The cube is a Dataset. Give one of its variables: {names}.</source>
      <translation>Der Würfel ist ein Dataset. Geben Sie eine seiner Variablen an: {names}.</translation>
    </message>
    <message>
      <location filename="../core/scene/layout.py" />
      <source>The cube has the dimensions {names}. Leave only rows, columns and bands, with squeeze() or isel().</source>
      <translation>Der Würfel hat die Dimensionen {names}. Lassen Sie mit squeeze() oder isel() nur Zeilen, Spalten und Kanäle übrig.</translation>
    </message>
    <message>
      <location filename="../core/scene/layout.py" />
      <source>The cube has shape {shape}. Give an array of (rows, columns, bands), none of them 0.</source>
      <translation>Der Würfel hat die Form {shape}. Geben Sie ein Array aus (Zeilen, Spalten, Kanälen) an, keines davon 0.</translation>
    </message>
    <message>
      <location filename="../core/scene/layout.py" />
      <source>The arrays have different coordinates along {name}. Align them first.</source>
      <translation>Die Arrays haben entlang {name} verschiedene Koordinaten. Richten Sie sie zuerst aneinander aus.</translation>
    </message>
    <message>
      <location filename="../core/scene/run.py" />
      <source>THREADS is {value}, but must be a whole number above 0.</source>
      <translation>THREADS ist {value}, muss aber eine ganze Zahl über 0 sein.</translation>
    </message>
    <message>
      <location filename="../core/scene/run.py" />
      <source>log is {value}, but must be a function, such as print.</source>
      <translation>log ist {value}, muss aber eine Funktion sein, etwa print.</translation>
    </message>
    <message>
      <location filename="../core/scene/source.py" />
      <source>Choose at least one band, among the {count} that there are.</source>
      <translation>Wählen Sie mindestens einen der {count} vorhandenen Kanäle.</translation>
    </message>
    <message>
      <location filename="../core/scene/source.py" />
      <source>The cube holds {type} values. Convert it to integers or real numbers.</source>
      <translation>Der Würfel enthält Werte vom Typ {type}. Wandeln Sie ihn in Ganz- oder Gleitkommazahlen um.</translation>
    </message>
    <message>
      <location filename="../core/scene/source.py" />
      <source>The mask has shape {mask}. Give one with the cube's rows and columns, {cube}.</source>
      <translation>Die Maske hat die Form {mask}. Geben Sie eine mit den Zeilen und Spalten des Würfels an, {cube}.</translation>
    </message>
    <message>
      <location filename="../core/scene/source.py" />
      <source>NODATA is {value}, but must be a number.</source>
      <translation>NODATA ist {value}, muss aber eine Zahl sein.</translation>
    </message>
    <message>
      <location filename="../core/scene/survey.py" />
      <source>The raster has {count} bands, and the limit is {limit}. Check that its axes are not swapped, or split it by bands.</source>
      <translation>Das Raster hat {count} Kanäle, die Grenze liegt bei {limit}. Prüfen Sie, ob die Achsen vertauscht sind, oder teilen Sie es nach Kanälen auf.</translation>
    </message>
    <message>
      <location filename="../core/scene/survey.py" />
      <source>Every band is empty or constant, so there is nothing to denoise. If that value is fill, choose a part of the scene that holds data.</source>
      <translation>Alle Kanäle sind leer oder konstant, es gibt also nichts zu entrauschen. Ist dieser Wert ein Füllwert, wählen Sie einen Teil der Szene, der Daten enthält.</translation>
    </message>
    <message>
      <location filename="../core/scene/survey.py" />
      <source>Bands {bands} share too few valid pixels with the others, and are copied. To denoise them, choose them alone in BANDS.</source>
      <translation>Die Kanäle {bands} haben zu wenige gültige Pixel mit den anderen gemeinsam und werden kopiert. Um sie zu entrauschen, wählen Sie sie allein in BANDS.</translation>
    </message>
    <message>
      <location filename="../core/scene/survey.py" />
      <source>Pixels that lack more than half of the bands are copied.</source>
      <translation>Pixel, denen mehr als die Hälfte der Kanäle fehlt, werden kopiert.</translation>
    </message>
    <message>
      <location filename="../core/scene/survey.py" />
      <source>The bands share too few valid pixels. Use BANDS to choose bands that cover the same area.</source>
      <translation>Die Kanäle haben zu wenige gültige Pixel gemeinsam. Wählen Sie mit BANDS Kanäle desselben Gebiets.</translation>
    </message>
    <message>
      <location filename="../core/scene/survey.py" />
      <source>Bands {bands} hold {value:.9g}, which is taken for data. If it is fill, the result is wrong around it: run again with that value as NODATA.</source>
      <translation>Die Kanäle {bands} enthalten {value:.9g}, was als Messwert behandelt wird. Ist es ein Füllwert, ist das Ergebnis in seiner Umgebung falsch: Wiederholen Sie den Lauf mit diesem Wert als NODATA.</translation>
    </message>
    <message>
      <location filename="../core/scene/survey.py" />
      <source>The second raster has {second} bands and the input {first}. Give one with the same bands.</source>
      <translation>Das zweite Raster hat {second} Kanäle, die Eingabe {first}. Geben Sie eines mit denselben Kanälen an.</translation>
    </message>
    <message>
      <location filename="../core/scene/survey.py" />
      <source>The second raster has no values in bands {bands}. Leave them out with BANDS.</source>
      <translation>Das zweite Raster hat in den Kanälen {bands} keine Werte. Lassen Sie sie mit BANDS aus.</translation>
    </message>
    <message>
      <location filename="../core/scene/units.py" />
      <source>Band {band} has values over a billion times those of most others. Declare its fill value with NODATA, or leave it out with BANDS.</source>
      <translation>Kanal {band} hat Werte, die über eine Milliarde Mal so groß sind wie die der meisten anderen. Geben Sie seinen Füllwert mit NODATA an, oder lassen Sie ihn mit BANDS aus.</translation>
    </message>
    <message>
      <location filename="../core/settings.py" />
      <source>{name} is needed. Give it a value.</source>
      <translation>{name} wird benötigt. Geben Sie einen Wert an.</translation>
    </message>
    <message>
      <location filename="../core/settings.py" />
      <source>true or false</source>
      <translation>true oder false</translation>
    </message>
    <message>
      <location filename="../core/settings.py" />
      <source>a number from {low:.10g} to {high:.10g}</source>
      <translation>eine Zahl von {low:.10g} bis {high:.10g}</translation>
    </message>
    <message>
      <location filename="../core/settings.py" />
      <source>a whole number from {low:.10g} to {high:.10g}</source>
      <translation>eine ganze Zahl von {low:.10g} bis {high:.10g}</translation>
    </message>
    <message>
      <location filename="../core/settings.py" />
      <source>an odd number from {low:.10g} to {high:.10g}</source>
      <translation>eine ungerade Zahl von {low:.10g} bis {high:.10g}</translation>
    </message>
    <message>
      <location filename="../core/titles.py" />
      <source>Denoise (automatic)</source>
      <translation>Entrauschen (automatisch)</translation>
    </message>
    <message>
      <location filename="../core/titles.py" />
      <source>BayesShrink wavelets, band by band</source>
      <translation>BayesShrink-Wavelets, kanalweise</translation>
    </message>
    <message>
      <location filename="../core/titles.py" />
      <source>Dictionary learning</source>
      <translation>Wörterbuchlernen</translation>
    </message>
    <message>
      <location filename="../core/titles.py" />
      <source>Low rank and wavelets (HyRes)</source>
      <translation>Niedriger Rang und Wavelets (HyRes)</translation>
    </message>
    <message>
      <location filename="../core/titles.py" />
      <source>Low-rank matrix recovery (LRMR)</source>
      <translation>Niedrigrang-Matrixrekonstruktion (LRMR)</translation>
    </message>
    <message>
      <location filename="../core/titles.py" />
      <source>Low-rank spectral nonlocal (LRSNL)</source>
      <translation>Spektral nichtlokal mit niedrigem Rang (LRSNL)</translation>
    </message>
    <message>
      <location filename="../core/titles.py" />
      <source>Minimum noise fraction (MNF)</source>
      <translation>Minimum Noise Fraction (MNF)</translation>
    </message>
    <message>
      <location filename="../core/titles.py" />
      <source>Low rank with mixed noise (MoG)</source>
      <translation>Niedriger Rang mit gemischtem Rauschen (MoG)</translation>
    </message>
    <message>
      <location filename="../core/titles.py" />
      <source>Non-local means, band by band</source>
      <translation>Nichtlokale Mittelung, kanalweise</translation>
    </message>
    <message>
      <location filename="../core/titles.py" />
      <source>Nonlocal spectral-spatial PCA</source>
      <translation>Nichtlokale spektral-räumliche PCA</translation>
    </message>
    <message>
      <location filename="../core/titles.py" />
      <source>Intracluster structured low rank (SLrank)</source>
      <translation>Strukturierter niedriger Rang in Clustern (SLrank)</translation>
    </message>
    <message>
      <location filename="../core/titles.py" />
      <source>Spectral nonlocal means (SNL)</source>
      <translation>Spektrale nichtlokale Mittelung (SNL)</translation>
    </message>
    <message>
      <location filename="../core/titles.py" />
      <source>Spatial PCA</source>
      <translation>Räumliche PCA</translation>
    </message>
    <message>
      <location filename="../core/titles.py" />
      <source>Spectral PCA</source>
      <translation>Spektrale PCA</translation>
    </message>
    <message>
      <location filename="../core/titles.py" />
      <source>Spectral-spatial PCA</source>
      <translation>Spektral-räumliche PCA</translation>
    </message>
    <message>
      <location filename="../core/titles.py" />
      <source>Adaptive total variation (TV)</source>
      <translation>Adaptive Totalvariation (TV)</translation>
    </message>
    <message>
      <location filename="../core/titles.py" />
      <source>Block matching across bands (VBM3D)</source>
      <translation>Blockabgleich über Kanäle (VBM3D)</translation>
    </message>
    <message>
      <location filename="../core/titles.py" />
      <source>Wavelet shrinkage in 3D</source>
      <translation>Wavelet-Schrumpfung in 3D</translation>
    </message>
    <message>
      <location filename="../core/titles.py" />
      <source>Adaptive Wiener filter, band by band</source>
      <translation>Adaptiver Wiener-Filter, kanalweise</translation>
    </message>
  </context>
</TS>
