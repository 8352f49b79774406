# Each lesson prints what tests/lessons holds, and lesson() finds it from anywhere.
. "$TOP/tests/common.bash"

"$MDSLAB" -e 'lesson()' >index
for script in "$TOP"/examples/*.mds; do
    name=$(basename "$script" .mds)
    "$MDSLAB" "$script" | diff -u "$TOP/tests/lessons/$name.out" - || die "$name differs"
    grep -qF "${name#[0-9][0-9]-}" index || die "$name is not listed"
done
expect 0 '206 of 540' -e 'lesson("newton")'
