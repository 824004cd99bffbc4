using System.Globalization;
using DslMesh.Generator;

namespace DslMesh;

/// <summary>
/// Tells the label of the cell that holds a point from a few planes, which any language can test: a binary space partition
/// along the faces between the labels.
/// </summary>
/// <param name="Label">That of a leaf.</param>
/// <param name="Fork">Null for a leaf. The first branch is where Normal·x &lt; Offset.</param>
internal sealed record RegionTree(int Label, (Point Normal, double Offset, RegionTree Below, RegionTree Above)? Fork = null)
{
    private const int MostPlanes = 256;

    /// <exception cref="ArgumentException">The regions need too many planes.</exception>
    public static RegionTree Of(CoarseMesh mesh, int[] labels) => Array.TrueForAll(labels, label => label == labels[0])
        ? new RegionTree(labels[0])
        : new Builder(mesh, labels).Build([.. labels.Select((_, cell) => new Fragment(cell, mesh.Corners(cell)))]);

    public Expr Choose(Sheet sheet, Func<int, Expr> value) => Fork is var (normal, offset, below, above)
        ? sheet.IfLess(
            sheet.Graph.Sum(sheet.Axes.Select(axis => normal[axis] * sheet.Coordinate(axis))), sheet.Constant(offset),
            below.Choose(sheet, value), above.Choose(sheet, value))
        : value(Label);

    /// <summary>A simplex inside a cell.</summary>
    private sealed record Fragment(int Cell, Simplex Corners);

    private sealed class Builder(CoarseMesh mesh, int[] labels)
    {
        private readonly int corners = mesh.Dimension + 1;
        private readonly double rounding = 1e-9 * (mesh.Bounds.High - mesh.Bounds.Low).Length;
        private int planes;

        public RegionTree Build(List<Fragment> fragments)
        {
            int label = labels[fragments[0].Cell];
            if (fragments.TrueForAll(fragment => labels[fragment.Cell] == label))
            {
                return new RegionTree(label);
            }

            foreach ((Point normal, double offset) in Candidates(fragments).Distinct().TakeWhile(_ => planes < MostPlanes))
            {
                List<Fragment> below = [], above = [];
                fragments.ForEach(fragment => Split(fragment, normal, offset, below, above));
                if (below.Count > 0 && above.Count > 0)
                {
                    planes++;
                    return new RegionTree(label, (normal, offset, Build(below), Build(above)));
                }
            }

            throw new ArgumentException(
                Invariant($"The groups meet along more than {MostPlanes} planes, too many to write into f. Give the coefficient ")
                + "as one formula, such as if(x^2 + y^2 < 1, 5, 1), or export once for each group, with its value and no group.");
        }

        /// <summary>Drops the noise that mesh generators leave in the last digits.</summary>
        private static double Tidy(double value, double small) => Math.Abs(value) < small
            ? 0
            : double.Parse(value.ToString("G12", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

        /// <summary>Faces between labels; then faces on the boundary, for regions that only the outside parts.</summary>
        private IEnumerable<(Point Normal, double Offset)> Candidates(List<Fragment> fragments) =>
            from onBoundary in (bool[])[false, true]
            from fragment in fragments
            from side in Enumerable.Range(0, corners)
            let link = mesh.Neighbours[(fragment.Cell * corners) + side]
            where link < 0 ? onBoundary : !onBoundary && labels[Link.Cell(link)] != labels[fragment.Cell]
            select PlaneOf(mesh.Corners(fragment.Cell), side);

        private (Point Normal, double Offset) PlaneOf(Simplex cell, int side)
        {
            Point across = cell.BarycentricGradients(mesh.Dimension)[side];
            double largest = new[] { across.X, across.Y, across.Z }.MaxBy(Math.Abs);
            var normal = new Point(
                Tidy(across.X / largest, 1e-11), Tidy(across.Y / largest, 1e-11), Tidy(across.Z / largest, 1e-11));
            return (normal, Tidy(Point.Dot(normal, cell[(side + 1) % corners]), 1e-3 * rounding));
        }

        /// <summary>Cuts each edge that crosses the plane, which leaves simplices on either side.</summary>
        private void Split(Fragment fragment, Point normal, double offset, List<Fragment> below, List<Fragment> above)
        {
            Simplex points = fragment.Corners;
            (int low, int high, double least, double most) = (0, 0, 0, 0);
            for (int i = 0; i < corners; i++)
            {
                double height = Point.Dot(normal, points[i]) - offset;
                (low, least) = height < least ? (i, height) : (low, least);
                (high, most) = height > most ? (i, height) : (high, most);
            }

            if (least >= -rounding || most <= rounding)
            {
                (most > -least ? above : below).Add(fragment);
                return;
            }

            Point crossing = points[low] + (least / (least - most) * (points[high] - points[low]));
            foreach (int moved in (int[])[low, high])
            {
                Simplex half = points;
                half[moved] = crossing;
                Split(fragment with { Corners = half }, normal, offset, below, above);
            }
        }
    }
}
