#!/bin/sh
# Scores a draft on the training instances, and prints its results.
usage="usage: ./try [FILE]    (default: heuristic.py)"

refuse() {
    printf 'try: %s\n' "$1" >&2
    exit 1
}

case ${1-} in -h | --help) echo "$usage" && exit ;; esac
[ $# -le 1 ] || refuse "$usage"
self=$(readlink -f -- "$0" 2>/dev/null) || self=$0
here=$(dirname -- "$self")
box=$here/.try
file=${1-$here/heuristic.py}
[ -e "$file" ] || refuse "$file: no such file. No draft was used."
[ -f "$file" ] && [ -r "$file" ] || refuse "$file: not a readable file. No draft was used."

mkdir -p -- "$box" && letter=$(mktemp "$box/XXXXXXXXXX") &&
    head -c @BYTES@ <"$file" >"$letter" && chmod a+r "$letter" && mv -- "$letter" "$letter.draft" ||
    refuse "cannot write in $box. No draft was used."

last= still=0
until [ -f "$letter.result" ] || [ -f "$letter.refusal" ]; do
    pulse=
    { read -r pulse <"$box/pulse"; } 2>/dev/null
    if [ "$pulse" = "$last" ]; then still=$((still + 1)); else last=$pulse still=0; fi
    [ -d "$here" ] && [ $still -lt @TENTHS@ ] || refuse "the run has stopped, and gives no answer."
    sleep 0.1
done

if [ -f "$letter.result" ]; then
    cat -- "$letter.result" && rm -f -- "$letter.result"
else
    cat -- "$letter.refusal" >&2
    rm -f -- "$letter.refusal"
    exit 1
fi
