using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>An edge of a facet group and a point of its cell, in pixels.</summary>
internal readonly record struct LabelledEdge(Point From, Point To, Point Inside)
{
    public Point Middle => 0.5 * (From + To);
}

/// <summary>The parts of edges that lie in a view and are not hidden, sorted by what they mean.</summary>
internal sealed class Edges
{
    /// <summary>Faces whose normals have a smaller cosine meet in a crease.</summary>
    private const double Crease = 0.85;

    private readonly Raster raster;

    public Edges(Raster raster, bool withCells)
    {
        this.raster = raster;
        OfLabels = [.. raster.Scene.Regions.Labels.Select(_ => new SvgPath())];
        Labelled = [.. OfLabels.Select(_ => new List<LabelledEdge>())];
        if (raster.Scene.Mesh.Dimension == 2)
        {
            SortPlane(withCells);
        }
        else
        {
            SortSolid(withCells);
        }
    }

    /// <summary>Each edge, once, of the cells that are large enough.</summary>
    public SvgPath OfCells { get; } = new();

    /// <summary>In 2D the boundary, which shows cracks. In 3D the outline and the creases.</summary>
    public SvgPath OfBoundary { get; } = new();

    public SvgPath OfInterfaces { get; } = new();

    /// <summary>In 2D, for each facet group that is shown.</summary>
    public SvgPath[] OfLabels { get; }

    public List<LabelledEdge>[] Labelled { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SortPlane(bool withCells)
    {
        (Scene scene, Regions regions) = (raster.Scene, raster.Scene.Regions);
        bool[] isDrawn = new bool[withCells ? scene.Mesh.CellCount : 0];
        foreach (int face in withCells ? raster.InView : [])
        {
            isDrawn[scene.CellOf(face)] = !raster.IsTiny(face);
        }

        foreach (int face in raster.InView)
        {
            scene.Stop.ThrowIfCancellationRequested();
            Tile tile = scene[face];
            for (int corner = 0, cell = tile.Cell; corner < 3; corner++)
            {
                if (tile[corner].Edge is not (>= 0 and int side))
                {
                    continue;
                }

                int facing = scene.Mesh.Neighbours[3 * cell + side], other = Link.Cell(facing);
                if (withCells && isDrawn[cell] && (facing < 0 || cell < other || !isDrawn[other]))
                {
                    Add(OfCells, face, corner);
                }

                if (regions.LabelOf(Link.To(cell, side)) is >= 0 and int label)
                {
                    Add(OfLabels[label], face, corner);
                    Labelled[label].Add(new LabelledEdge(Pixel(face, corner), Pixel(face, corner + 1), Pixel(face, corner + 2)));
                }
                else if (facing < 0 || (cell < other && regions.Differ(cell, other)))
                {
                    Add(facing < 0 ? OfBoundary : OfInterfaces, face, corner);
                }
            }
        }
    }

    private void SortSolid(bool withCells)
    {
        Scene scene = raster.Scene;
        Dictionary<(int, int), (int Face, int Corner)> single = [];
        foreach (int face in raster.InView)
        {
            scene.Stop.ThrowIfCancellationRequested();
            for (int corner = 0; corner < 3; corner++)
            {
                (int from, int to) = (scene.Corner(face, corner), scene.Corner(face, (corner + 1) % 3));
                (int, int) key = (Math.Min(from, to), Math.Max(from, to));
                if (scene[face][corner].Edge < 0 || single.TryAdd(key, (face, corner)))
                {
                    continue;
                }

                single.Remove(key, out (int Face, int Corner) other);
                SvgPath? path = Math.Abs(Point.Dot(scene.Normal(face), scene.Normal(other.Face))) < Crease ? OfBoundary
                    : scene.Regions.Differ(scene.CellOf(face), scene.CellOf(other.Face)) ? OfInterfaces
                    : withCells && !(raster.IsTiny(face) && raster.IsTiny(other.Face)) ? OfCells
                    : null;
                if (path is not null)
                {
                    Add(path, face, corner);
                }
            }
        }

        foreach ((int face, int corner) in single.Values)
        {
            Add(OfBoundary, face, corner);
        }
    }

    private Point Pixel(int face, int corner) => 1.0 / Raster.SamplesPerPixel * raster.Corner(face, corner % 3);

    private void Add(SvgPath path, int face, int corner) =>
        Add(path, raster.Corner(face, corner), raster.Corner(face, (corner + 1) % 3));

    private void Add(SvgPath path, Point from, Point to)
    {
        if (!Clip(ref from, ref to))
        {
            return;
        }

        if (raster.Scene.Mesh.Dimension == 2)
        {
            path.Line(from, to);
            return;
        }

        int steps = 1 + (int)(double.Hypot(to.X - from.X, to.Y - from.Y) / Raster.SamplesPerPixel);
        for (int step = 0, start = 0; step <= steps; step++)
        {
            if (step == steps || raster.Hides(At(step + 0.5)))
            {
                if (step > start)
                {
                    path.Line(At(start), At(step));
                }

                start = step + 1;
            }
        }

        Point At(double step) => from + (step / steps) * (to - from);
    }

    private bool Clip(ref Point from, ref Point to)
    {
        for (int side = 0; side < 4; side++)
        {
            double a = Inside(from, side), b = Inside(to, side);
            if (a < 0 && b < 0)
            {
                return false;
            }

            // From the end that is inside: the other can be so far away that it has no digits for this view.
            (from, to) = a < 0 ? (to + b / (b - a) * (from - to), to)
                : b < 0 ? (from, from + a / (a - b) * (to - from)) : (from, to);
        }

        return true;
    }

    private double Inside(Point point, int side) =>
        side < 2 ? point[side] : side == 2 ? raster.Width - point.X : raster.Height - point.Y;
}
