using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>Where a cell in refinement is, and how large, once its coarse cell's map has curved it.</summary>
internal static class TrueShape
{
    /// <summary>The image of the barycentre, and volume^(1/d). The cell's label is its coarse cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Point Centre, double Size) Of<TDim>(CoarseMesh coarse, Bisector<TDim> mesh, int cell, double straightSize)
        where TDim : struct, IDimension =>
        coarse.Shape is not null && CellMap.Of(coarse, mesh.Label(cell)) is { } map
            ? Curved(coarse, map, mesh, cell, straightSize)
            : (mesh.Barycentre(cell), straightSize);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static (Point, double) Curved<TDim>(
        CoarseMesh coarse, CellMap map, Bisector<TDim> mesh, int cell, double straightSize)
        where TDim : struct, IDimension
    {
        Point origin = coarse.Points[mesh.AnchorOf(mesh.Cell(cell)[0])];
        mesh.CornersFrom(cell, origin, out Simplex corners);
        return (
            origin + map.Position(origin, corners.Barycentre(TDim.Value)),
            straightSize * Math.Pow(map.VolumeRatio(origin, corners), 1.0 / TDim.Value));
    }
}
