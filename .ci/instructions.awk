# Counts the instructions in the log of `qemu -d in_asm,exec,nochain`. qemu lists a block's
# instructions before it first runs the block, and writes a Trace line for every run.
/^IN:/ { listed = 0 }
/^0x/ { listed++ }
/^Trace/ {
    if (listed) length_of[$4] = listed
    listed = 0
    total += length_of[$4]
}
END { printf "%.0f\n", total }
