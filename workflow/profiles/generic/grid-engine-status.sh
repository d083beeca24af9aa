#!/bin/sh
# Prints `running`, `success` or `failed` for the Grid Engine job with this number.

if listing=$(qstat -j "$1" 2>&1); then
    # A job in the error state stays in the queue until someone deletes it.
    if echo "$listing" | grep -q '^error reason'; then
        qdel "$1" >/dev/null 2>&1
        echo failed
    else
        echo running
    fi
elif echo "$listing" | grep -qiE 'unable to (contact|send)|commlib error|failed receiving'; then
    echo running  # the scheduler is out of reach, which says nothing of the job
elif qacct -j "$1" 2>/dev/null | grep -qE '^(failed|exit_status) +[1-9]'; then
    echo failed
else
    echo success  # without accounting, Snakemake still notices that outputs are missing
fi
