"""Writes the Parquet files of this folder with pyarrow, an implementation independent of ours."""

from datetime import date, datetime
from decimal import Decimal

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

table = pa.table(
    {
        "id": pa.array([2**53 + 1, -1, -(2**63)], pa.int64()),
        "u64": pa.array([2**64 - 1, None, 7], pa.uint64()),
        "u32": pa.array([2**32 - 1, None, 0], pa.uint32()),
        "u8": pa.array([255, None, 1], pa.uint8()),
        "flux": pa.array([1.5, None, -0.25], pa.float32()),
        "half": pa.array([np.float16(65504), None, np.float16(-(2**-24))], pa.float16()),
        "ra": [150.123456789012, None, 0.0],
        "ok": [True, None, False],
        "name": ["007", None, "Å星"],
        "raw": [b"abc", None, b"\xff\x00"],
        "mag": pa.array([Decimal("23.456"), None, Decimal(-99)], pa.decimal128(6, 3)),
        "big": pa.array([Decimal(12345678901234567890), None, Decimal(-1)], pa.decimal128(20, 0)),
        "seen": [datetime(2020, 2, 29, 12, 30), None, datetime(1969, 12, 31, 23, 59, 59)],
        "day": [date(2020, 2, 29), None, date(1858, 11, 17)],
        "aper": pa.array([[1, None, 3], None, []], pa.list_(pa.float32())),
        "counts": pa.array([[1, 2], [3], [4, 5]], pa.list_(pa.int32())),
        "gaps": pa.array([[1, None], None, [3]], pa.list_(pa.int32())),
        "psf": [{"g": 1.0}, None, {"g": None}],
        "matrix": [[[1.0, 2.0], [3.0, 4.0]], None, [[], [5.0]]],
    }
)


def write(name, data=table, **options):
    pq.write_table(data, name + ".parquet", store_schema=False, **options)


write("snappy", row_group_size=2)
write("gzip-v2", compression="gzip", data_page_version="2.0", write_page_checksum=True)
write(
    "zstd-delta",
    compression="zstd",
    use_dictionary=False,
    column_encoding={
        "id": "DELTA_BINARY_PACKED",
        "name": "DELTA_BYTE_ARRAY",
        "raw": "DELTA_LENGTH_BYTE_ARRAY",
        "flux": "BYTE_STREAM_SPLIT",
    },
)
write("none-spark", compression="none", flavor="spark", store_decimal_as_integer=True)
write("brotli", table.select(["id"]), compression="brotli")
