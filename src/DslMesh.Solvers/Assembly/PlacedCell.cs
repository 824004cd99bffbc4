using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>A cell with its corners at home + shift + corner, which keeps the digits that a manufactured u needs.</summary>
internal struct PlacedCell
{
    /// <summary>u on the cell. It and the home are set only if there is a u.</summary>
    public LocalFormula Formula;

    public Point Home, Shift;

    public Simplex Corners;

    /// <param name="mesh">The mesh; that of <paramref name="formulas"/> if there are any.</param>
    /// <param name="formulas">u, or null.</param>
    /// <param name="root">The cell's coarse cell.</param>
    /// <param name="cell">The cell.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MoveTo<TDim>(Mesh mesh, MeshFormulas? formulas, int root, int cell)
        where TDim : struct, IDimension
    {
        ReadOnlySpan<int> vertices = mesh.Cells.AsSpan(cell * (TDim.Value + 1), TDim.Value + 1);
        int anchor = mesh.Anchors[vertices[0]];
        if (formulas is not null)
        {
            (Formula, Home) = (formulas[root], formulas.Singular.Home(anchor));
        }

        Shift = mesh.Coarse.Points[anchor] - Home;
        mesh.CornersFrom<TDim>(vertices, anchor, out Corners);
    }
}
