# Users' text stays text in every export, and LaTeX compiles.
. "$TOP/tests/common.bash"

"$MDSLAB" -e 'field(9); text = "<b> & 100% of $x_1 \\input{no} é";
    chart = plot([1, 2], [3, 4], title = text);
    export(chart, "chart.svg"); export(chart, "chart.png"); export(pascal(27), "pascal.png");
    export([[text, "=1+1"], ["a,b", "\"q\""]], "text.csv"); export([[text]], "text.tex");
    export(random_matrix(3, 14), "wide.tex"); export(udm(3, 2), "family.tex");
    export(conv([1 + D, a + D]), "code.tex");'
grep -F '&lt;b&gt; &amp; 100%' chart.svg
grep -F '"a,b","""q"""' text.csv
! grep -E ',"?=1' text.csv || die "a spreadsheet would run the text"
for picture in *.png; do head -c 4 "$picture" | grep -aq PNG; done

needs pdflatex
for document in *.tex; do
    pdflatex -halt-on-error -interaction=batchmode "$document" || die "$document does not compile"
done
