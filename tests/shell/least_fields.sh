# Each first column in the manual's table is superregular, and the quick proofs are run again.
. "$TOP/tests/common.bash"

rows=0
while IFS='|' read -r _ size q least column _; do
    expect 0 true -e "field($q); T = toeplitz(elem([$column])); T.rows == $size and is_superregular(T)"
    if [ $least = proved ] && [ $size -le 8 ]; then
        expect 0 true -e "fn lacks(q) { field(q); r = search_superregular($size); return r.complete and r.result == none }
            all([lacks(q) for q in prime_powers(2, $q - 1)])"
    fi
    rows=$((rows + 1))
done < <(grep -E '^\| [0-9]+ \| [0-9]+ \|' "$TOP/docs/searches.md")
[ $rows = 9 ] || die "the table has $rows rows"
