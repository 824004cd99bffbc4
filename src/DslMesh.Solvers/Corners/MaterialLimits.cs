namespace DslMesh;

/// <summary>
/// A form's moduli on the rim of a cell, as limits from inside: a user's function may give either side's value there.
/// </summary>
internal sealed class MaterialLimits(Form form)
{
    /// <summary>Moduli that agree to this part are one material.</summary>
    private const double Tolerance = 1e-9;

    /// <summary>The number of moduli at a point.</summary>
    public int Count { get; } = form.Components * form.Components * form.Mesh.Dimension * form.Mesh.Dimension;

    public static bool AreAlike(ReadOnlySpan<double> first, ReadOnlySpan<double> second, double tolerance = Tolerance)
    {
        (double size, double difference) = (0, 0);
        for (int i = 0; i < first.Length; i++)
        {
            (size, difference) = (Math.Max(size, Math.Abs(first[i])), Math.Max(difference, Math.Abs(first[i] - second[i])));
        }

        return difference <= tolerance * size;
    }

    /// <summary>
    /// The limit at a position from a unit direction that points into a cell, by extrapolation from two points.
    /// </summary>
    public void At(int cell, Point position, Point inward, Span<double> moduli)
    {
        if (!form.Varies(cell))
        {
            form.Moduli(cell, position, moduli);
            return;
        }

        Span<double> further = stackalloc double[Count];
        double step = Math.Max(1e-6 * form.Mesh.Coarse.Sizes[form.Mesh.CoarseCell(cell)], 1e-13 * position.MaxNorm);
        form.Moduli(cell, position + step * inward, moduli);
        form.Moduli(cell, position + 2 * step * inward, further);

        // A coefficient that tends to 0 or to infinity here has no limit to find.
        for (int i = AreAlike(moduli[..Count], further, 1e-3) ? 0 : Count; i < Count; i++)
        {
            moduli[i] = 2 * moduli[i] - further[i];
        }
    }

    /// <summary>Whether the material jumps across a side of a cell. Inside a coarse cell, one that varies is smooth.</summary>
    public bool Differ(int cell, int side, int other, bool inOneRoot)
    {
        bool varies = form.Varies(cell) || form.Varies(other);
        if (varies ? inOneRoot : inOneRoot || (form.IsScalar(cell) && form.IsScalar(other)))
        {
            return !varies && form.Stiffness(cell) != form.Stiffness(other);
        }

        (Point position, Point inward) = varies ? Middle(cell, side) : default;
        Span<double> own = stackalloc double[Count], facing = stackalloc double[Count];
        At(cell, position, inward, own);
        At(other, position, -1 * inward, facing);
        return !AreAlike(own, facing);
    }

    private (Point Position, Point Inward) Middle(int cell, int side)
    {
        (Mesh mesh, Point origin) = (form.Mesh, form.Mesh.OriginOf(cell));
        Simplex corners = mesh.CornersFrom(cell, origin);
        Point middle = 1.0 / mesh.Dimension * ((mesh.Dimension + 1) * corners.Barycentre(mesh.Dimension) - corners[side]);
        Point normal = corners.BarycentricGradients(mesh.Dimension)[side];
        return CellMap.OfCell(mesh, cell) is { } map
            ? (origin + map.Position(origin, middle, out Matrix3 jacobian), (jacobian.InverseTransposed * normal).Unit)
            : (origin + middle, normal.Unit);
    }
}
