"""What a heat map puts on the canvas."""

import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

import bsc_lit as bsc

MASSES = np.array([[5, 3, 2, 0], [1, 16, 8, 5], [4, 6, 26, 4], [0, 5, 4, 11]]) / 100
UNEVEN = bsc.Checkerboard.from_masses(MASSES, [0, 0.1, 0.4, 0.8, 1])


@pytest.mark.parametrize("copula", [UNEVEN, bsc.Checkerboard(UNEVEN.theta)], ids=repr)
def test_each_pixel_has_the_colour_of_its_density(copula):
    canvas = FigureCanvasAgg(Figure())
    ax = copula.plot(ax=canvas.figure.add_subplot())
    canvas.draw()
    pixels, (image,) = np.asarray(canvas.buffer_rgba())[::-1], ax.images
    points = np.reshape(np.meshgrid(*[[0.07, 0.13, 0.37, 0.43, 0.77, 0.83]] * 2), (2, -1))
    across, up = ax.transData.transform(points.T).T.astype(int)
    expected = image.to_rgba(copula.pdf(*points), bytes=True)
    np.testing.assert_allclose(pixels[up, across], expected, atol=1)


@pytest.mark.parametrize("layout", ["none", "tight", "constrained"])
@pytest.mark.parametrize(("size", "panels"), [((5, 5), 1), ((3, 4), 1), ((9, 5), 2)])
def test_the_colour_bar_stays_on_the_figure_and_off_the_next_panel(layout, size, panels):
    canvas = FigureCanvasAgg(Figure(size, layout=layout))
    axes = [UNEVEN.plot(ax=ax) for ax in np.ravel(canvas.figure.subplots(1, panels))]
    canvas.draw()
    limits = [ax.bbox.x0 for ax in axes[1:]] + [canvas.figure.bbox.x1]
    for ax, limit in zip(axes, limits, strict=True):
        assert ax.child_axes[0].yaxis.label.get_window_extent().x1 <= limit


def test_a_narrow_corner_does_not_set_the_colour_scale():
    edges = np.r_[0, np.geomspace(1e-5, 0.01, 20), np.linspace(0.1, 1, 10)]
    ax = Figure().add_subplot()
    bsc.Checkerboard.from_masses(np.diag(np.diff(edges)), edges).plot(ax=ax)
    assert ax.images[0].norm.vmax == pytest.approx(1 / 0.09)  # the bin from 0.01 to 0.1
