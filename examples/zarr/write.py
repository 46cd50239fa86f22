"""Writes a generated year of temperatures through two Dask workers: `python write.py STORE`."""

import sys

import numpy as np
import xarray as xr
from dask.distributed import Client, LocalCluster

from huffle.zarr import HuffleCodec


def climate() -> xr.Dataset:
    """Nothing is computed until it is written."""
    grid = xr.Dataset(
        coords={"day": np.arange(365), "lat": np.arange(89.5, -90, -1), "lon": np.arange(360)}
    )
    day = xr.DataArray(grid.day.values, dims="day").chunk(day=5)
    lat, lon = np.radians(grid.lat), np.radians(grid.lon)
    season = -15 * np.cos(2 * np.pi * day / 365) * np.sin(lat)
    weather = 4 * np.sin(5 * lon + day / 3) * np.sin(4 * lat)
    celsius = (season + weather + 45 * np.cos(lat) - 18).round(1).astype("f4")
    return grid.assign(temperature=celsius.transpose("day", "lat", "lon"))


def main(store: str) -> None:
    dataset = climate()
    encoding = {
        name: {"serializer": HuffleCodec(), "compressors": None} for name in dataset.variables
    }
    encoding["temperature"]["chunks"] = (1, 180, 360)
    cluster = LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
    )
    with cluster, Client(cluster):
        dataset.to_zarr(store, encoding=encoding, zarr_format=3, consolidated=False)


if __name__ == "__main__":
    main(sys.argv[1])
