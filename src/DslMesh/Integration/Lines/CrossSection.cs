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

        Span = width;
        Blur = SingularLine.Rounding * (far + line.Center.MaxNorm);

        // Corners that are measured from a point off the line have its rounding, even if the line is exact.
        double offLine = line.Across(line.Center).MaxNorm + line.Across(origin).MaxNorm;
        double rounding = line.IsExact ? SingularLine.Rounding * offLine : Blur;
        IsBlurred = width < 100 * rounding;
        double tolerance = (Tolerance * width) + Math.Min(rounding, 1e-3 * width);
        for (int a = 0; a < 4; a++)
        {
            Apexes |= seen[a].Length <= tolerance && ApexCount < 2 ? 1 << a : 0;
        }

        for (int a = 0; a < 4; a++)
        {
            for (int b = 0; b < a && !IsApex(a); b++)
            {
                double length = IsApex(b) ? -1 : (seen[a] - seen[b]).Length;
                (Width, WidestEdge) = length >= 1.000001 * Width ? (length, (b, a)) : (Width, WidestEdge);
            }
        }

        Distance = Nearest();
    }

    public SingularLine Line { get; }

    /// <summary>The mask of the corners on the line: two at most.</summary>
    public int Apexes { get; }

    public int ApexCount => BitOperations.PopCount((uint)Apexes);

    /// <summary>How far the line is from the simplex of the other corners.</summary>
    public double Distance { get; }

    /// <summary>The diameter of that simplex, across the line.</summary>
    public double Width { get; }

    public (int, int) WidestEdge { get; }

    /// <summary>About the width of the whole piece, across the line.</summary>
    public double Span { get; }

    /// <summary>Whether the piece is too thin for rounding to let it be cut.</summary>
    public bool IsBlurred { get; }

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

    /// <summary>
    /// How far a corner is from one of two planes through the line, which lie askew to its frame; 0 if it is next to it.
    /// </summary>
    public double Side(int corner, int plane)
    {
        (double x, double y) = (Point.Dot(seen[corner], Line.Frame.Meridian), Point.Dot(seen[corner], Line.Frame.Across));
        double side = plane == 0 ? (0.96 * x) + (0.28 * y) : (0.96 * y) - (0.28 * x);
        return IsApex(corner) || Math.Abs(side) <= (1e-3 * seen[corner].Length) ? 0 : side;
    }

    /// <summary>The distance from the simplex of the other corners, whose nearest point lies on a face of the piece.</summary>
    private double Nearest()
    {
        double least = double.PositiveInfinity;
        for (int left = 0; left < 4; left++)
        {
            Simplex face = default;
            for (int i = 0, other = BitOperations.TrailingZeroCount(~(Apexes | (1 << left))); i < 3; i++)
            {
                int corner = (left + 1 + i) % 4;
                face[i] = seen[IsApex(corner) ? other : corner];
            }

            least = Apexes == 0 || IsApex(left) ? Math.Min(least, DistanceFrom(face)) : least;
        }

        return least;
    }

    /// <summary>The face may be seen edge-on.</summary>
    private double DistanceFrom(in Simplex face)
    {
        (double least, int turns) = (double.PositiveInfinity, 0);
        double scale = 1 / Math.Max(Math.Max(Width, face[0].MaxNorm), 1e-300);
        for (int i = 0; i < 3; i++)
        {
            Point p = scale * face[i], q = scale * face[(i + 1) % 3], edge = q - p;
            double square = Point.Dot(edge, edge), share = square == 0 ? 0 : Math.Clamp(-Point.Dot(p, edge) / square, 0, 1);
            double area = Point.Dot(Point.Cross(p, q), Line.Frame.Axis);
            (least, turns) = (Math.Min(least, (p + (share * edge)).Length), turns + (area > 1e-15 ? 1 : area < -1e-15 ? -1 : 0));
        }

        return Math.Abs(turns) == 3 ? 0 : least / scale;
    }
}
