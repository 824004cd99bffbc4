using System.Runtime.CompilerServices;
using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>A solution at the points of a ring, for one thread. Of a manufactured problem it is the error.</summary>
internal sealed class RingField(Form form, IReadOnlyList<LagrangeFunction> components, Fan fan)
{
    private readonly LagrangeSpace space = components[0].Space;
    private readonly double[] basis = new double[components[0].Space.Element.NodeCount];
    private readonly double[] slopes = new double[2 * components[0].Space.Element.NodeCount];
    private readonly Point solvedAtCorner = NodeValue(components, fan.Hinge[0]);
    private readonly Point exactAtCorner = Exact(form, form.Mesh.CoarseCell(fan.Cells[0].Cell), fan.Position, default).Value;

    /// <summary>The value at the corner. All other values are measured from it.</summary>
    public Point AtCorner => solvedAtCorner - exactAtCorner;

    /// <summary>The field at a point, and a manufactured u there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (FieldValue Field, FieldValue Exact) At(RingCell cell, Point barycentric, in RingPoint point)
    {
        space.Element.Evaluate([barycentric.X, barycentric.Y, barycentric.Z], basis, slopes);
        ReadOnlySpan<int> nodes = space.CellNodes(cell.Cell);
        Span<Point> sums = [default, default];
        for (int a = 0; a < components.Count; a++)
        {
            (double[] values, double value, double first, double second) = (components[a].NodalValues, 0, 0, 0);
            for (int node = 1; node < nodes.Length; node++)
            {
                double rise = values[nodes[node]] - values[nodes[0]];
                (value, first, second) =
                    (value + basis[node] * rise, first + slopes[node] * rise, second + slopes[nodes.Length + node] * rise);
            }

            sums[a] = new Point(first, second, values[nodes[0]] - solvedAtCorner[a] + value);
        }

        Matrix2 gradient = Matrix2.OfRows(sums[0], sums[1]) * Matrix2.OfRows(cell.Normals[1], cell.Normals[2]);
        var solved =
            new FieldValue(new Point(sums[0].Z, sums[1].Z), cell.IsCurved ? gradient * point.Jacobian.Inverse : gradient);
        if (form.Exact is null)
        {
            return (solved, default);
        }

        FieldValue exact = Exact(form, cell.Root, fan.Position, point.Offset);
        exact = exact with { Value = exact.Value - exactAtCorner };
        return (new FieldValue(solved.Value - exact.Value, solved.Gradient - exact.Gradient), exact);
    }

    private static Point NodeValue(IReadOnlyList<LagrangeFunction> components, int node) =>
        new(components[0].NodalValues[node], components.Count > 1 ? components[1].NodalValues[node] : 0);

    private static FieldValue Exact(Form form, int root, Point origin, Point offset)
    {
        (Point first, Point second) = (default, default);
        double x = form.Exact?[0][root].At(Quantity.Gradient, origin, offset, out first) ?? 0;
        double y = form.Exact is [_, var other] ? other[root].At(Quantity.Gradient, origin, offset, out second) : 0;
        return new FieldValue(new Point(x, y), Matrix2.OfRows(first, second));
    }
}
