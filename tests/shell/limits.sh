# Input past a limit is refused, and a failed save harms nothing.
. "$TOP/tests/common.bash"

# The sanitizers reserve far more address space than this.
[ -n "${MDSLAB_SANITIZED:-}" ] || ulimit -v 2000000
for code in '2^2^2^2^2^2^2' '1..10^12' 'identity(10^7)^-1' '(1 + D)^(10^12)' 'field(2^1000000)' \
    "$(printf '[%.0s' $(seq 50000))" "$(printf '(%.0s' $(seq 50000))" \
    'v = []; while true { v = [v] }'; do
    expect 1 limit --keep-going -e 'field(2); kept = 41;' -e "$code" -e 'kept + 1'
    grep -qx 42 said || die "a variable was lost"
done
expect 0 3000000 -e 'field(7); n = 0; while n < 3000000 { v = [elem(1), D]; n = n + 1 }; n'

"$MDSLAB" -e 'n = 1; save("old.json")' >/dev/null
cp old.json whole.json
(ulimit -f 1 && trap '' XFSZ && expect 1 old.json -e 'v = 1..10000; save("old.json")')
cmp old.json whole.json
[ "$(echo old*)" = old.json ] || die "a partial file was left"

head -c 40 whole.json >cut.json
sed 's/"version":1/"version":999/' whole.json >newer.json
for file in cut newer; do
    expect 1 $file.json --keep-going -e 'n = 42;' -e "restore(\"$file.json\")" -e n
    grep -qx 42 said || die "$file.json changed a variable"
done
