using System.Numerics;

namespace DslMesh;

/// <summary>A tetrahedron as seen along a singular line: some corners lie on the line, and the others keep a distance.</summary>
internal readonly struct CrossSection
{
    /// <summary>A corner may miss the line by this part of the piece's width, since files round their coordinates.</summary>
    private const double Tolerance = 1e-8;

    private readonly Simplex seen;

    public CrossSection(SingularLine line, in Piece piece)
    {
        (Line, Point origin, double width, double far) = (line, piece.Home - line.Center + piece.Shift, 0, 0);
        for (int a = 0; a < 4; a++)
        {
            (seen[a], far) = (line.Across(origin + piece.Corners[a]), Math.Max(far, (origin + piece.Corners[a]).MaxNorm));
            width = Math.Max(width, (seen[a] - seen[0]).Length);
        }

        Blur = SingularLine.Rounding * (far + line.Center.MaxNorm);
        double rounding = line.IsExact ? SingularLine.Rounding * line.Across(line.Center).MaxNorm : Blur;
        double tolerance = (Tolerance * width) + Math.Min(rounding, 1e-3 * width);
        for (int a = 0; a < 4; a++)
        {
            Apexes |= seen[a].Length <= tolerance && ApexCount < 2 ? 1 << a : 0;
        }

        (Distance, NearestCorner) = (double.PositiveInfinity, double.PositiveInfinity);
        for (int a = 0; a < 4; a++)
        {
            NearestCorner = IsApex(a) ? NearestCorner : Math.Min(NearestCorner, seen[a].Length);
            for (int b = 0; b < a && !IsApex(a); b++)
            {
                double length = IsApex(b) ? -1 : (seen[a] - seen[b]).Length;
                (Width, WidestEdge) = length >= 1.000001 * Width ? (length, (b, a)) : (Width, WidestEdge);
            }
        }

        Distance = Nearest(stackalloc double[4]);
    }

    public SingularLine Line { get; }

    /// <summary>The mask of the corners on the line: two at most.</summary>
    public int Apexes { get; }

    public int ApexCount => BitOperations.PopCount((uint)Apexes);

    /// <summary>How far the line is from the simplex of the other corners.</summary>
    public double Distance { get; }

    /// <summary>How far it is from the nearest of them.</summary>
    public double NearestCorner { get; }

    /// <summary>The diameter of that simplex, across the line.</summary>
    public double Width { get; }

    public (int, int) WidestEdge { get; }

    /// <summary>How far rounding moves a point of the piece, unless the line is exact.</summary>
    public double Blur { get; }

    /// <summary>About the angle under which the line sees that simplex. Rules converge the faster, the smaller it is.</summary>
    public double Opening => Apexes == 0 && Distance > Line.Reach ? 0 : Width / Math.Max(Distance, 1e-300);

    public bool IsApex(int corner) => ((Apexes >> corner) & 1) != 0;

    /// <summary>Whether a rule sees all of the factors g.</summary>
    public bool SeesWedges()
    {
        Point middle = 0.5 * (seen[WidestEdge.Item1] + seen[WidestEdge.Item2]);
        return Line.Wedges.Length == 0 || Opening == 0 || Line.SeesWedges(middle, 0.87 * Width, Width);
    }

    /// <summary>The distance, and the barycentric coordinates of a point at which it is taken.</summary>
    public double Nearest(Span<double> weights)
    {
        double least = double.PositiveInfinity, scale = 1 / Math.Max(Math.Max(Width, NearestCorner), 1e-300);
        for (int a = 0; a < 4; a++)
        {
            for (int b = 0; b < a && !IsApex(a); b++)
            {
                Point p = scale * seen[a], q = scale * seen[b], edge = q - p;
                double square = Point.Dot(edge, edge), share = square == 0 ? 0 : Math.Clamp(-Point.Dot(p, edge) / square, 0, 1);
                if (!IsApex(b) && (p + (share * edge)).Length is var distance && distance < least)
                {
                    weights.Clear();
                    (weights[a], weights[b], least) = (1 - share, share, distance);
                }
            }
        }

        // The line may also run through a face, unless it as good as meets an edge.
        for (int left = 0; left < 4 && least > 1e-13; left++)
        {
            (int a, int b, int c) = ((left + 1) % 4, (left + 2) % 4, (left + 3) % 4);
            (double u, double v, double w) = (Area(b, c, scale), Area(c, a, scale), Area(a, b, scale));
            if ((Apexes & ~(1 << left)) == 0 && (Math.Min(u, Math.Min(v, w)) > 1e-15 || Math.Max(u, Math.Max(v, w)) < -1e-15))
            {
                (weights[left], weights[a], weights[b], weights[c]) = (0, u / (u + v + w), v / (u + v + w), w / (u + v + w));
                return 0;
            }
        }

        return least / scale;
    }

    private double Area(int a, int b, double scale) =>
        Point.Dot(Point.Cross(scale * seen[a], scale * seen[b]), Line.Frame.Axis);
}
