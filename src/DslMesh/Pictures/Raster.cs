using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>A stretch of samples in a row that show one face.</summary>
internal readonly record struct SampleRun(int Face, int Start, int End);

/// <summary>
/// Which face is seen at each point of a fine grid over a view. It bounds what is drawn, and decides what is hidden. A face
/// here is a flat triangle of the scene.
/// </summary>
internal sealed class Raster
{
    public const int SamplesPerPixel = 2;

    /// <summary>A cell of fewer square pixels is too small to be told from its edges.</summary>
    private const double SmallestArea = 4;

    private readonly double[] depths;
    private readonly int[] faces;
    private readonly bool[] isTiny;

    /// <param name="scene">The scene.</param>
    /// <param name="view">The view.</param>
    /// <param name="around">A raster whose view holds this one, so that only its faces need a look.</param>
    public Raster(Scene scene, View view, Raster? around)
    {
        (Scene, View, Width, Height) = (scene, view, view.Width * SamplesPerPixel, view.Height * SamplesPerPixel);
        (faces, depths) = (new int[Width * Height], new double[scene.Mesh.Dimension == 2 ? 0 : Width * Height]);
        isTiny = new bool[scene.Count];
        Array.Fill(faces, -1);
        Array.Fill(depths, double.NegativeInfinity);
        FillAll(around?.InView);
        for (int start = 0, end; start < faces.Length; start = end)
        {
            int rowEnd = (start / Width + 1) * Width, length = faces.AsSpan(start..rowEnd).IndexOfAnyExcept(faces[start]);
            end = length < 0 ? rowEnd : start + length;
            if (faces[start] >= 0)
            {
                Runs.Add(new SampleRun(faces[start], start, end));
            }
        }
    }

    public Scene Scene { get; }

    public View View { get; }

    /// <summary>The number of samples in a row. Rows are counted from the top.</summary>
    public int Width { get; }

    public int Height { get; }

    /// <summary>The faces that may reach into the view.</summary>
    public List<int> InView { get; } = [];

    public List<SampleRun> Runs { get; } = [];

    /// <summary>A position in samples from the top left corner.</summary>
    public Point Project(Point position) => SamplesPerPixel * View.ToPixels(position);

    public (Point A, Point B, Point C) Corners(int face) => (Corner(face, 0), Corner(face, 1), Corner(face, 2));

    public Point Corner(int face, int corner) => Project(Scene.Positions[Scene.Corner(face, corner)]);

    /// <summary>Whether a face in view belongs to a cell that is too small to draw its edges.</summary>
    public bool IsTiny(int face) => isTiny[face];

    /// <summary>The barycentric coordinates of a place in a face.</summary>
    public static Point Weights((Point A, Point B, Point C) face, double x, double y)
    {
        Point ab = face.B - face.A, ac = face.C - face.A, to = new Point(x, y) - face.A;
        double area = Point.Cross(ab, ac).Z, b = Point.Cross(to, ac).Z / area, c = Point.Cross(ab, to).Z / area;
        return new Point(1 - b - c, b, c);
    }

    /// <summary>Whether a point of a solid lies behind the face that is seen there, or is cut away in front.</summary>
    public bool Hides(Point point)
    {
        int face = FaceAt(point);
        return IsCutAway(point.Z) || (face >= 0 && Depth(Corners(face), point.X, point.Y) > point.Z + 3 * SamplesPerPixel);
    }

    public bool Shows(int position) => View.Holds(View.ToPixels(Scene.Positions[position]))
        && (depths.Length == 0 || !Hides(Project(Scene.Positions[position])));

    public bool Covers(Point pixel) => FaceAt(SamplesPerPixel * pixel) >= 0;

    private static double Depth((Point A, Point B, Point C) face, double x, double y) =>
        Point.Dot(Weights(face, x, y), new Point(face.A.Z, face.B.Z, face.C.Z));

    /// <summary>The first sample whose centre is not before a coordinate.</summary>
    private static int FirstAfter(double coordinate, int count) => (int)Math.Clamp(Math.Ceiling(coordinate - 0.5), 0, count);

    private int FaceAt(Point point) =>
        faces[Math.Clamp((int)point.Y, 0, Height - 1) * Width + Math.Clamp((int)point.X, 0, Width - 1)];

    private bool IsCutAway(double depth) => View.IsZoom && depth > 2 * Width;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillAll(List<int>? candidates)
    {
        for (int i = 0, count = candidates?.Count ?? Scene.Count; i < count; i++)
        {
            Scene.Stop.ThrowIfCancellationRequested();
            int face = candidates?[i] ?? i;
            (Point a, Point b, Point c) = Corners(face);
            if ((a.X < 0 && b.X < 0 && c.X < 0) || (a.X > Width && b.X > Width && c.X > Width)
                || (a.Y < 0 && b.Y < 0 && c.Y < 0) || (a.Y > Height && b.Y > Height && c.Y > Height))
            {
                continue;
            }

            double size = Scene.Mesh.StraightSize(Scene.CellOf(face));
            isTiny[face] = size * View.Scale.X * (size * View.Scale.Y) < SmallestArea;
            InView.Add(face);
            Fill(face, a, b, c);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(int face, Point a, Point b, Point c)
    {
        int endRow = FirstAfter(Math.Max(a.Y, Math.Max(b.Y, c.Y)), Height);
        for (int row = FirstAfter(Math.Min(a.Y, Math.Min(b.Y, c.Y)), Height); row < endRow; row++)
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

            (int start, int end) = (FirstAfter(left, Width), FirstAfter(right, Width));
            if (depths.Length == 0)
            {
                faces.AsSpan(row * Width + start, Math.Max(0, end - start)).Fill(face);
                continue;
            }

            for (int column = start; column < end; column++)
            {
                double depth = Depth((a, b, c), column + 0.5, y);
                if (depth > depths[row * Width + column] && !IsCutAway(depth))
                {
                    (faces[row * Width + column], depths[row * Width + column]) = (face, depth);
                }
            }
        }
    }
}
