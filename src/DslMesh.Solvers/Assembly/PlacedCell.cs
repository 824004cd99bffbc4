using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>A cell as a manufactured u sees it: the formula there, and corners at home + shift + corner, which keeps all digits.</summary>
internal struct PlacedCell
{
    public LocalFormula Formula;
    public Point Home, Shift;
    public Simplex Corners;

    /// <param name="formulas">u.</param>
    /// <param name="root">The cell's coarse cell in the mesh of <paramref name="formulas"/>.</param>
    /// <param name="cell">The cell.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MoveTo<TDim>(MeshFormulas formulas, int root, int cell)
        where TDim : struct, IDimension
    {
        Mesh mesh = formulas.Mesh;
        ReadOnlySpan<int> vertices = mesh.Cells.AsSpan(cell * (TDim.Value + 1), TDim.Value + 1);
        int anchor = mesh.Anchors[vertices[0]];
        (Formula, Home) = (formulas[root], formulas.Singular.Home(anchor));
        Shift = mesh.Coarse.Points[anchor] - Home;
        mesh.CornersFrom<TDim>(vertices, anchor, out Corners);
    }
}
