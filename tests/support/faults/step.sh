#!/bin/sh
# step.sh NAME COMMAND...: logs one step of a release and runs it, or breaks it if it is $FAULT_STEP.
name=$1
shift
count=1
while IFS= read -r line; do
  case $line in "$name #"*) count=$((count + 1)) ;; esac
done <"$FAULT_FOLDER/steps"
echo "$name #$count" >>"$FAULT_FOLDER/steps"
[ "$name #$count" = "$FAULT_STEP" ] || exec "$@"

[ "$FAULT_WHEN" = before ] || "$@" >/dev/null
: >"$FAULT_FOLDER/struck"
[ "$FAULT_HOW" != kill ] || kill -KILL "$(cat "$FAULT_FOLDER/pid")"
echo "fatal: $name was made to fail" >&2
exit 128
