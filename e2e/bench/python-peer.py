"""The peer of the decoding benchmarks: DBC LOG memory|file. Prints the median frames a second of three runs."""
import statistics
import sys
import time

import can
import cantools

dbc, log, mode = sys.argv[1:]
messages = {message.frame_id: message for message in cantools.database.load_file(dbc, strict=False).messages}
in_memory = list(can.CanutilsLogReader(log)) if mode == "memory" else None


def frames_a_second():
    start, count = time.perf_counter(), 0
    for frame in in_memory or can.CanutilsLogReader(log):
        count += 1
        message = messages.get(frame.arbitration_id)
        if message:
            try:
                message.decode(frame.data, decode_choices=False, allow_truncated=True)
            except cantools.database.DecodeError:
                pass
    return count / (time.perf_counter() - start)


print(statistics.median(frames_a_second() for _ in range(3)))
