using System.Numerics;

namespace DslMesh;

/// <summary>Which components of u a side holds.</summary>
internal enum Hold
{
    None,
    All,

    /// <summary>The one across the side: it slides.</summary>
    Normal,

    /// <summary>The one along the side.</summary>
    Tangent,

    /// <summary>The one along the x axis, whatever way the side runs.</summary>
    X,

    /// <summary>The one along the y axis.</summary>
    Y,
}

/// <summary>A sector of one material, anticlockwise from an angle to the x axis.</summary>
internal readonly record struct Wedge(double Start, double Angle, Medium Medium)
{
    public double End => Start + Angle;

    public double Middle => Start + Angle / 2;
}

/// <summary>The model of a corner: straight wedges of constant materials, without data, that reach to infinity.</summary>
internal sealed class Junction
{
    /// <param name="start">The angle of the first side to the x axis.</param>
    /// <param name="sectors">The materials, anticlockwise.</param>
    /// <param name="ends">What holds on the first and the last side, or null if the sectors go all the way round.</param>
    public Junction(double start, IEnumerable<(double Angle, Medium Medium)> sectors, (Hold First, Hold Last)? ends)
    {
        List<Wedge> wedges = [];
        foreach ((double angle, Medium medium) in sectors)
        {
            wedges.Add(new Wedge(wedges.Count == 0 ? start : wedges[^1].End, angle, medium));
        }

        (Wedges, Ends, Opening) = ([.. wedges], ends, wedges.Sum(wedge => wedge.Angle));
    }

    public Wedge[] Wedges { get; }

    public (Hold First, Hold Last)? Ends { get; }

    public double Start => Wedges[0].Start;

    public double Opening { get; }

    /// <summary>Where θ is 0: on the first side, or on the x axis at an inner point.</summary>
    public double Origin => Ends is null ? Math.Tau * Math.Ceiling(Start / Math.Tau - 1e-12) : Start;

    public int Components => Wedges[0].Medium.Components;

    /// <summary>The number of weights of a solution: two for each component in each wedge.</summary>
    public int Size => 2 * Components * Wedges.Length;

    /// <summary>The projection onto the components that a side holds, given its direction.</summary>
    public static Matrix2 Held(Hold hold, Point along) => hold switch
    {
        Hold.None => default,
        Hold.All => Matrix2.Identity,
        _ => HeldAxis(hold, along) is var axis ? Matrix2.OfColumns(axis.X * axis, axis.Y * axis) : default,
    };

    /// <summary>
    /// The wedge at an angle, and the angle as that wedge counts it. Past a side, it is the wedge at that side.
    /// </summary>
    public (int Wedge, double Angle) Find(double angle)
    {
        angle -= Ends is null ? Math.Tau * Math.Floor((angle - Start) / Math.Tau) : 0;
        int wedge = 0;
        while (wedge < Wedges.Length - 1 && angle > Wedges[wedge].End)
        {
            wedge++;
        }

        return (wedge, angle);
    }

    /// <summary>
    /// The conditions on the weights, row by row. The matrix is singular where λ is an exponent. A product of transfer matrices
    /// would be smaller, but loses its digits to a high contrast and to a large imaginary part.
    /// </summary>
    public void Conditions(Complex exponent, Span<Complex> matrix)
    {
        (int n, int size, int row) = (Components, Size, 0);
        Span<Complex> states = stackalloc Complex[4 * n * n];
        matrix.Clear();
        for (int i = 0; i < Wedges.Length - (Ends is null ? 0 : 1); i++, row += 2 * n)
        {
            int next = (i + 1) % Wedges.Length;
            double stiffest = Math.Max(Wedges[i].Medium.Stiffness, Wedges[next].Medium.Stiffness);
            foreach ((int at, double angle, int sign) in (ReadOnlySpan<(int, double, int)>)
                [(i, Wedges[i].End, 1), (next, Wedges[next].Start, -1)])
            {
                Medium medium = Wedges[at].Medium;
                medium.States(exponent, angle, Wedges[at].Middle, states);
                for (int k = 0; k < states.Length; k++)
                {
                    double scale = k < 2 * n * n ? sign : sign * medium.Stiffness / stiffest;
                    matrix[(row + k / (2 * n)) * size + 2 * n * at + k % (2 * n)] += scale * states[k];
                }
            }
        }

        if (Ends is var (first, last))
        {
            Side(exponent, 0, Start, first, matrix[(row * size)..]);
            Side(exponent, Wedges.Length - 1, Wedges[^1].End, last, matrix[((row + n) * size)..]);
        }
    }

    private static Point HeldAxis(Hold hold, Point along) => hold switch
    {
        Hold.Normal => new Point(-along.Y, along.X),
        Hold.Tangent => along,
        Hold.X => new Point(1, 0),
        _ => new Point(0, 1),
    };

    /// <summary>A held component of u is 0, and so is the flux of each other one.</summary>
    private void Side(Complex exponent, int wedge, double angle, Hold hold, Span<Complex> rows)
    {
        (int n, int size) = (Components, Size);
        Span<Complex> states = stackalloc Complex[4 * n * n];
        Wedges[wedge].Medium.States(exponent, angle, Wedges[wedge].Middle, states);
        rows = rows[(2 * n * wedge)..];
        if (hold is Hold.None or Hold.All)
        {
            for (int row = 0; row < n; row++)
            {
                states.Slice(2 * n * (hold == Hold.All ? row : n + row), 2 * n).CopyTo(rows[(row * size)..]);
            }

            return;
        }

        Point ray = Polar.OnUnitCircle(angle).Direction, axis = HeldAxis(hold, ray);
        (double across, double along) = (Point.Cross(ray, axis).Z, Point.Dot(ray, axis));
        for (int k = 0; k < 4; k++)
        {
            rows[k] = across * states[k] + along * states[4 + k];
            rows[size + k] = across * states[12 + k] - along * states[8 + k];
        }
    }
}
