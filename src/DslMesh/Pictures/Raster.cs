using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// Which face is seen at each point of a fine grid over a view. It bounds what is drawn, and decides what is hidden. A face
/// here is a flat triangle of the scene.
/// </summary>
internal sealed class Raster
{
    public const int SamplesPerPixel = 2;

    /// <summary>A face of fewer square pixels is too small to be told from its edges.</summary>
    private const double SmallestArea = 4;

    private readonly double[] depths;

    public Raster(Scene scene, View view, int pixels)
    {
        (Scene, View, Size) = (scene, view, pixels * SamplesPerPixel);
        (Faces, depths) = (new int[Size * Size], new double[scene.Mesh.Dimension == 2 ? 0 : Size * Size]);
        Array.Fill(Faces, -1);
        Array.Fill(depths, double.NegativeInfinity);
        for (int face = 0; face < scene.Count; face++)
        {
            Fill(face);
        }
    }

    public Scene Scene { get; }

    public View View { get; }

    /// <summary>The number of samples along a side.</summary>
    public int Size { get; }

    /// <summary>The face at each sample, row by row from the top, or −1.</summary>
    public int[] Faces { get; }

    /// <summary>The stretches of samples in a row that show one face.</summary>
    public IEnumerable<(int Face, int Start, int End)> Runs()
    {
        for (int start = 0, end; start < Faces.Length; start = end)
        {
            int rowEnd = (start / Size + 1) * Size, length = Faces.AsSpan(start..rowEnd).IndexOfAnyExcept(Faces[start]);
            end = length < 0 ? rowEnd : start + length;
            if (Faces[start] >= 0)
            {
                yield return (Faces[start], start, end);
            }
        }
    }

    /// <summary>A position in samples from the top left corner.</summary>
    public Point Project(Point position)
    {
        Point p = (Size / 2 / View.Radius) * (position - View.Centre);
        return new Point(Size / 2 + p.X, Size / 2 - p.Y, p.Z);
    }

    public (Point A, Point B, Point C) Corners(int face) => (Corner(face, 0), Corner(face, 1), Corner(face, 2));

    public Point Corner(int face, int corner) => Project(Scene.Positions[Scene.Corner(face, corner)]);

    /// <summary>Whether a face of the mesh is too small to draw its edges.</summary>
    public bool IsTiny(int meshFace)
    {
        return Math.Abs(Point.Cross(At(1) - At(0), At(2) - At(0)).Z) < 2 * SmallestArea * SamplesPerPixel * SamplesPerPixel;

        Point At(int corner) => Project(Scene.Positions[Scene.Vertex(meshFace, corner)]);
    }

    /// <summary>The barycentric coordinates of a place in a face.</summary>
    public static Point Weights((Point A, Point B, Point C) face, double x, double y)
    {
        Point ab = face.B - face.A, ac = face.C - face.A, to = new Point(x, y) - face.A;
        double area = Point.Cross(ab, ac).Z, b = Point.Cross(to, ac).Z / area, c = Point.Cross(ab, to).Z / area;
        return new Point(1 - b - c, b, c);
    }

    /// <summary>Whether a point of the surface lies behind the face that is seen there, or is cut away in front.</summary>
    public bool Hides(Point point)
    {
        int face = Faces[Math.Clamp((int)point.Y, 0, Size - 1) * Size + Math.Clamp((int)point.X, 0, Size - 1)];
        return IsCutAway(point.Z) || (face >= 0 && Depth(Corners(face), point.X, point.Y) > point.Z + 3 * SamplesPerPixel);
    }

    public IEnumerable<int> VerticesInSight()
    {
        for (int index = 0; index < 3 * Scene.Count; index++)
        {
            Point at = Corner(index / 3, index % 3);
            int vertex = Scene.Corner(index / 3, index % 3);
            if (at is { X: >= 0, Y: >= 0 } && at.X <= Size && at.Y <= Size && vertex < Scene.Mesh.VertexCount
                && (Scene.Mesh.Dimension == 2 || !Hides(at)))
            {
                yield return vertex;
            }
        }
    }

    private static double Depth((Point A, Point B, Point C) face, double x, double y) =>
        Point.Dot(Weights(face, x, y), new Point(face.A.Z, face.B.Z, face.C.Z));

    private bool IsCutAway(double depth) => View.IsZoom && depth > 2 * Size;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(int face)
    {
        (Point a, Point b, Point c) = Corners(face);
        int endRow = FirstAfter(Math.Max(a.Y, Math.Max(b.Y, c.Y)));
        for (int row = FirstAfter(Math.Min(a.Y, Math.Min(b.Y, c.Y))); row < endRow; row++)
        {
            double y = row + 0.5, left = double.PositiveInfinity, right = double.NegativeInfinity;
            foreach ((Point p, Point q) in (ReadOnlySpan<(Point, Point)>)[(a, b), (b, c), (c, a)])
            {
                // Both faces of an edge compute the same crossing, so no sample falls between them.
                (Point low, Point high) = p.Y < q.Y ? (p, q) : (q, p);
                if (low.Y <= y && y < high.Y)
                {
                    double x = low.X + (y - low.Y) / (high.Y - low.Y) * (high.X - low.X);
                    (left, right) = (Math.Min(left, x), Math.Max(right, x));
                }
            }

            (int start, int end) = (FirstAfter(left), FirstAfter(right));
            if (Scene.Mesh.Dimension == 2)
            {
                Faces.AsSpan(row * Size + start, Math.Max(0, end - start)).Fill(face);
                continue;
            }

            for (int column = start; column < end; column++)
            {
                double depth = Depth((a, b, c), column + 0.5, y);
                if (depth > depths[row * Size + column] && !IsCutAway(depth))
                {
                    (Faces[row * Size + column], depths[row * Size + column]) = (face, depth);
                }
            }
        }
    }

    /// <summary>The first sample whose centre is not before a coordinate.</summary>
    private int FirstAfter(double coordinate) => (int)Math.Clamp(Math.Ceiling(coordinate - 0.5), 0, Size);
}
