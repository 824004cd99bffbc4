namespace DslMesh;

/// <summary>
/// A kind of cell in another solver's file: its nodes in the unit simplex or box, in the file's order, and its polynomials.
/// On each of a few simplices that fill the cell, these are polynomials of <see cref="Element"/>.
/// </summary>
internal sealed class CellKind
{
    private readonly Functions functions;
    private readonly Lazy<CellSimplex[]> simplices;

    private CellKind(int dimension, bool isBox, int degree, int totalDegree, Point[] nodes, Functions functions)
    {
        (Dimension, IsBox, Degree, Nodes, this.functions) = (dimension, isBox, degree, nodes, functions);
        Element = LagrangeElement.Of(dimension, totalDegree);
        Axes = [.. UnitSimplex.Take(dimension + 1).Select(corner => Array.IndexOf(nodes, corner))];
        simplices = new(Divide);
    }

    /// <summary>Gives as many functions as there are nodes, which span the polynomials of the cell.</summary>
    private delegate void Functions(Point at, Span<double> values);

    public int Dimension { get; }

    public bool IsBox { get; }

    /// <summary>The highest degree of which the cell has all polynomials.</summary>
    public int Degree { get; }

    /// <summary>The corners come first.</summary>
    public Point[] Nodes { get; }

    public int CornerCount => IsBox ? 1 << Dimension : Dimension + 1;

    /// <summary>The node at the origin, and those at the ends of the axes.</summary>
    public int[] Axes { get; }

    public LagrangeElement Element { get; }

    /// <summary>The degree for which to choose quadrature rules: a box's highest powers add little to its error.</summary>
    public int RuleDegree => Math.Max(Degree, Element.Degree - Dimension + 1);

    public CellSimplex[] Simplices => simplices.Value;

    private static Point[] UnitSimplex => [default, new(1, 0), new(0, 1), new(0, 0, 1)];

    /// <summary>The highest degree whose polynomials an element can hold.</summary>
    public static int HighestDegree(int dimension, bool isBox) => (dimension == 2 ? 20 : 12) / (isBox ? dimension : 1);

    /// <summary>A Lagrange simplex, from each node's barycentric coordinates times the degree.</summary>
    public static CellKind Simplex(int dimension, int degree, IEnumerable<int[]> indices)
    {
        LagrangeElement element = LagrangeElement.Of(dimension, degree);
        Point[] nodes = [.. indices.Select(i => Scaled([i[1], i[2], dimension == 3 ? i[3] : 0], [degree, degree, degree]))];
        return new(dimension, false, degree, degree, nodes, (at, values) =>
            element.Evaluate(((ReadOnlySpan<double>)[1 - at.X - at.Y - at.Z, at.X, at.Y, at.Z])[..(dimension + 1)], values));
    }

    /// <summary>A Lagrange quadrilateral or hexahedron, from each node's three coordinates times the degrees.</summary>
    public static CellKind Box(int[] degrees, IEnumerable<int[]> indices)
    {
        int[][] lattice = [.. indices];
        return new(degrees.Length, true, degrees.Min(), degrees.Sum(), [.. lattice.Select(i => Scaled(i, degrees))], Evaluate);

        void Evaluate(Point at, Span<double> values)
        {
            values.Fill(1);
            for (int axis = 0; axis < degrees.Length; axis++)
            {
                for (int node = 0; node < values.Length; node++)
                {
                    for (int other = 0, own = lattice[node][axis]; other <= degrees[axis]; other++)
                    {
                        values[node] *= other == own ? 1 : (degrees[axis] * at[axis] - other) / (own - other);
                    }
                }
            }
        }
    }

    /// <summary>The quadratic box with nodes on its edges alone, from the nodes of the complete one.</summary>
    public static CellKind Serendipity(int dimension, IEnumerable<int[]> indices)
    {
        // The indices with at most one 1 are the nodes, and those with at most one 2 are the powers of the monomials.
        int[][] all = [.. indices], powers = [.. all.Where(index => index.Count(i => i == 2) <= 1)];
        Point[] nodes = [.. all.Where(index => index.Count(i => i == 1) <= 1).Select(index => Scaled(index, [2, 2, 2]))];
        return new(dimension, true, 2, dimension + 1, nodes, (at, values) =>
        {
            for (int i = 0; i < values.Length; i++)
            {
                values[i] = Math.Pow(at.X, powers[i][0]) * Math.Pow(at.Y, powers[i][1]) * Math.Pow(at.Z, powers[i][2]);
            }
        });
    }

    /// <summary>The quadratic triangle with a seventh node at its centre, for a cubic bubble.</summary>
    public static CellKind WithBubble(CellKind quadratic) =>
        new(2, false, 2, 3, [.. quadratic.Nodes, new Point(1.0 / 3, 1.0 / 3)], (at, values) =>
        {
            quadratic.functions(at, values[..6]);
            values[6] = at.X * at.Y * (1 - at.X - at.Y);
        });

    /// <summary>The same polynomials, with the nodes other than the corners in other places.</summary>
    public CellKind WithNodes(Point[] nodes) => new(Dimension, IsBox, Degree, Element.Degree, nodes, functions);

    private static Point Scaled(int[] index, int[] degrees) => new(
        (double)index[0] / degrees[0], (double)index[1] / degrees[1], degrees.Length == 3 ? (double)index[2] / degrees[2] : 0);

    private CellSimplex[] Divide()
    {
        // A box is cut into one simplex for each order in which a path from the origin can take the axes.
        int[][] paths = Dimension == 2 ? [[0, 1], [1, 0]] : [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];
        Point[] unit = UnitSimplex;
        Point[][] parts = !IsBox ? [unit] : [.. paths.Select(path => Enumerable.Range(0, 4)
            .Select(steps => path.Take(steps).Aggregate(default(Point), (sum, axis) => sum + unit[axis + 1])).ToArray())];

        var basis = new NodalBasis([.. Nodes.Select(Sample)]);
        return [.. parts.Select(part =>
        {
            Simplex corners = default;
            part.CopyTo(corners);
            IEnumerable<Point> places = Enumerable.Range(0, Element.NodeCount).Select(node => corners.At(Element.Position(node)));
            return new CellSimplex(
                [.. part.Take(Dimension + 1).Select(corner => Array.IndexOf(Nodes, corner))],
                Math.Sign(corners.SignedVolume(Dimension)),
                places.Select(place => basis.From(Sample(place))));
        })];
    }

    private double[] Sample(Point at)
    {
        double[] values = new double[Nodes.Length];
        functions(at, values);
        return values;
    }
}
