# Options, exit statuses, streams and signals.
. "$TOP/tests/common.bash"

expect 0 Usage: --help
expect 0 "mdslab 1." --version
expect 2 --help --no-such-option
expect 2 --threads --threads 0 -e 1
expect 0 42 --set n=6 -e 'n * 7'
expect 0 '> 1 + 1' --echo -e '1 + 1'
expect 1 missing.mds missing.mds
expect 0 'beta = inf' --ascii -e 'field(3); udm(4, 3)'
LC_ALL=C expect 0 'beta = inf' -e 'field(3); udm(4, 3)'
expect 0 '[1,[2,"é"],null]' --json -e '[1, [2, "é"], none]'
expect 1 $'\033[' --color=always -e '1 // 0'
expect 0 3 <<<'1 + 2'

printf '1\n2 + nothing\n333\n' >broken.mds
expect 1 'broken.mds:2:5: error' broken.mds
! grep -q 333 said || die "it went on after an error"
expect 1 333 --keep-going broken.mds
[ "$("$MDSLAB" broken.mds 2>/dev/null)" = 1 ] || die "an error went to standard output"

draw() { "$MDSLAB" "$@" -e 'field(101); random_vector(9); simulate(udm(4, 3), prefixes(0.5), 9999)'; }
[ "$(draw --threads 1)" = "$(draw --threads 3)" ] || die "results depend on the threads"
[ "$(draw --seed 1)" != "$(draw --seed 2)" ] || die "--seed does nothing"

printf '\xef\xbb\xbf#!/usr/bin/env mdslab\r\nn\xc2\xa0= 6;\r\nn * 7' >windows.mds
expect 0 42 windows.mds
printf 'print("é")\r\n' | iconv -f UTF-8 -t UTF-16 >wide.mds
expect 0 é wide.mds

"$MDSLAB" -e 'field(5); n = 2; fails(1 // 0); transcript("t.mds")' >/dev/null
expect 0 'q 5 n 2' t.mds -e 'print("q", field().size, "n", n)'

{ "$MDSLAB" -e 'while true { print(1) }' 2>noise || true; } | head -n 1 >/dev/null
[ ! -s noise ] || die "a closed pipe was not quiet"
if [ -w /dev/full ]; then
    ! "$MDSLAB" -e 1 >/dev/full 2>/dev/null || die "a failed write went unnoticed"
fi

set -m # or a background job ignores SIGINT
"$MDSLAB" -e 'field(31); save(1, "started"); is_udm(udm(32, 30))' &
eventually test -e started
kill -INT $!
status=0
wait $! || status=$?
[ $status = 130 ] || die "status $status after Ctrl-C"

. "$TOP/completion/mdslab"
COMP_WORDS=(mdslab --pre) COMP_CWORD=1
_mdslab "$MDSLAB"
[ "${COMPREPLY[*]}" = --present ] || die "completion gave ${COMPREPLY[*]}"
