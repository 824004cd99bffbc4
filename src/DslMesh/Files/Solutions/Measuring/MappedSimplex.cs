namespace DslMesh;

/// <summary>A simplex with a map and a polynomial, which can be cut without changing either.</summary>
/// <param name="Element">The element of the polynomial, and of a map that is not affine.</param>
/// <param name="Nodes">The corners of an affine map, or else all nodes.</param>
/// <param name="Values">The polynomial's nodal values.</param>
internal sealed record MappedSimplex(LagrangeElement Element, Point[] Nodes, double[] Values)
{
    private const int NewtonSteps = 30;

    public int CornerCount => Element.Dimension + 1;

    public Simplex Corners
    {
        get
        {
            Simplex corners = default;
            Nodes.AsSpan(0, CornerCount).CopyTo(corners);
            return corners;
        }
    }

    /// <summary>The barycentric coordinates of the centre.</summary>
    public double[] Centre => [.. Enumerable.Repeat(1.0 / CornerCount, CornerCount)];

    private bool IsAffine => Nodes.Length == CornerCount;

    public Point At(ReadOnlySpan<double> barycentric)
    {
        if (IsAffine)
        {
            return Corners.At(barycentric);
        }

        Span<double> basis = stackalloc double[Nodes.Length];
        Element.Evaluate(barycentric, basis);
        return Nodes[0] + Combine(basis);
    }

    /// <summary>The true place of a point of the straight simplex, both as offsets from the first corner.</summary>
    public Point Bent(Point straight)
    {
        Simplex gradients = Corners.BarycentricGradients(Element.Dimension);
        Span<double> place = stackalloc double[CornerCount];
        for (int i = 0; i < place.Length; i++)
        {
            place[i] = (i == 0 ? 1 : 0) + Point.Dot(gradients[i], straight);
        }

        return At(place) - Nodes[0];
    }

    /// <summary>The simplex in which one corner has moved to a point of this one.</summary>
    public MappedSimplex With(int corner, double[] target)
    {
        (Point[] nodes, double[] values) = ([.. Nodes], new double[Values.Length]);
        Span<double> position = stackalloc double[CornerCount], basis = stackalloc double[values.Length];
        for (int node = 0; node < values.Length; node++)
        {
            ReadOnlySpan<double> own = Element.Position(node);
            for (int i = 0; i < position.Length; i++)
            {
                position[i] = (i == corner ? 0 : own[i]) + own[corner] * target[i];
            }

            Element.Evaluate(position, basis);
            double sum = 0;
            for (int other = 1; other < values.Length; other++)
            {
                sum += basis[other] * (Values[other] - Values[0]);
            }

            values[node] = own[corner] == 0 ? Values[node] : Values[0] + sum;
            if (node < nodes.Length && own[corner] != 0)
            {
                nodes[node] = IsAffine ? Corners.At(position) : Nodes[0] + Combine(basis);
            }
        }

        return new MappedSimplex(Element, nodes, values);
    }

    /// <summary>The barycentric coordinates of a point, or null if a curved map does not reach it.</summary>
    public double[]? Locate(Point point)
    {
        (int dimension, double[] place) = (Element.Dimension, Centre);
        double[] basis = new double[Nodes.Length], slopes = new double[dimension * Nodes.Length];
        for (int step = 0; step < NewtonSteps; step++)
        {
            Simplex tangents = Corners;
            if (!IsAffine)
            {
                Element.Evaluate(place, basis, slopes);
                tangents[0] = default;
                for (int axis = 0; axis < dimension; axis++)
                {
                    tangents[axis + 1] = Combine(slopes.AsSpan(axis * Nodes.Length, Nodes.Length));
                }
            }

            (Simplex gradients, Point miss, double change) = (tangents.BarycentricGradients(dimension), point - At(place), 0);
            for (int i = 0; i <= dimension; i++)
            {
                double move = Point.Dot(gradients[i], miss);
                (place[i], change) = (place[i] + move, Math.Max(change, Math.Abs(move)));
            }

            // The next step would be about the square of this one.
            if (IsAffine || change < 1e-8)
            {
                return place;
            }
        }

        return null;
    }

    private Point Combine(ReadOnlySpan<double> weights)
    {
        Point sum = default;
        for (int node = 1; node < weights.Length; node++)
        {
            sum += weights[node] * (Nodes[node] - Nodes[0]);
        }

        return sum;
    }
}
