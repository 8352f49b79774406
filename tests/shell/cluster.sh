# The GNU Parallel example gives the unsplit count, and merge notices what is missing.
. "$TOP/tests/common.bash"
needs parallel
export PARALLEL_HOME=$work
cluster=$TOP/examples/cluster

whole=$("$MDSLAB" -e 'field(37); search_superregular(8, all = true).count')
"$cluster/run-parallel" 8 37 6 | grep -F "count $whole, from all 6 shards"

refuses() { ! "$cluster/merge" "$2" 2>said && grep -F "$1" said; }
grep -vF '"shard":[4,6]' results.jsonl >gap.jsonl
refuses 'shard 4 of 6 is missing' gap.jsonl
sed '1s/"complete":true/"complete":false/' results.jsonl >short.jsonl
refuses 'not a complete count' short.jsonl
sed '2s/"char":37/"char":41/g' results.jsonl >mixed.jsonl
refuses 'another search' mixed.jsonl

# The counts of 100 shards add up, and are balanced.
expect 0 '[true, true]' -e 'field(31);
    counts = [search_superregular(6, all = true, shard = [i, 100]).count for i in 0..99];
    [sum(counts) == search_superregular(6, all = true).count, max(counts) < 2 * min(counts)]'
