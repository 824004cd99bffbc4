namespace DslMesh;

/// <summary>The parts of edges that lie in a view and are not hidden.</summary>
internal sealed class Edges(Raster raster)
{
    /// <summary>Each edge, once, of the faces that are seen and large enough.</summary>
    public SvgPath OfFaces()
    {
        var path = new SvgPath();
        HashSet<(int, int)> drawn = [];
        Scene scene = raster.Scene;
        HashSet<int> seen =
            [.. raster.Runs().Select(run => scene.FaceOf(run.Face)).Distinct().Where(face => !raster.IsTiny(face))];
        foreach (int face in Enumerable.Range(0, scene.Count).Where(triangle => seen.Contains(scene.FaceOf(triangle))))
        {
            for (int corner = 0; corner < 3; corner++)
            {
                int next = (corner + 1) % 3, from = scene.Corner(face, corner), to = scene.Corner(face, next);
                if (scene.SideAt(face, corner) >= 0 && drawn.Add((Math.Min(from, to), Math.Max(from, to))))
                {
                    Add(path, raster.Corner(face, corner), raster.Corner(face, next));
                }
            }
        }

        return path;
    }

    /// <summary>The boundary of a 2D mesh, which shows its cracks.</summary>
    public SvgPath OfBoundary()
    {
        var path = new SvgPath();
        Scene scene = raster.Scene;
        for (int index = 0; scene.Mesh.Dimension == 2 && index < 3 * scene.Count; index++)
        {
            (int face, int corner) = (index / 3, (index + 1) % 3);
            if (scene.SideAt(face, corner) is >= 0 and int side && scene.Mesh.Neighbours[3 * scene.FaceOf(face) + side] < 0)
            {
                Add(path, raster.Corner(face, corner), raster.Corner(face, (corner + 1) % 3));
            }
        }

        return path;
    }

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

    private double Inside(Point point, int side) => side < 2 ? point[side] : raster.Size - point[side - 2];
}
