"""Gives a body to each element that is weighed."""

from collections.abc import Mapping

from bimloads.geometry.open_meshes import enclosed_volume
from bimloads.ifc.meshing import Mesher, mesh_bodies
from bimloads.ifc.products import Product
from bimloads.ifc.scope import STRUCTURAL

_FILLINGS = ("Window", "Door")


def start_on_structure(mesher: Mesher, products: list[Product], faulty: Mapping[int, str]) -> None:
    """These are weighed whatever the model goes on to say of them."""
    mesher.start(
        p.entity for p in products if p.family in STRUCTURAL and p.has_body and p.entity not in faulty
    )


def give_bodies(mesher: Mesher, products: list[Product], faulty: Mapping[int, str]) -> None:
    """The opening that a window or door fills gives its size without its thousands of faces."""
    for product in products:
        product.fault = faulty.get(product.entity, "")
        if product.family not in _FILLINGS or product.opening in faulty:
            product.opening = 0
    drawn = [product for product in products if product.has_body and not product.fault]
    must_close = [product.entity for product in drawn if product.family in STRUCTURAL]
    wanted = {product.opening or product.entity for product in drawn}
    bodies, crossed = mesh_bodies(mesher, wanted, must_close)
    if unfilled := [product for product in drawn if product.opening and product.opening not in bodies]:
        bodies |= mesh_bodies(mesher, {product.entity for product in unfilled}, ())[0]
        for product in unfilled:
            product.opening = 0
    for product in drawn:
        if product.entity in crossed:
            product.fault = "an outline that crosses itself"
        elif body := bodies.get(product.opening or product.entity):
            product.mesh, product.volume, product.centre, product.closed = body
            if not body.closed and product.family not in (*_FILLINGS, "Space"):
                product.volume = enclosed_volume(body.mesh)
