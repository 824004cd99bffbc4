using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// Adds up intensities over some cells of a ring, on one thread. With a dual function v, its flux τ in the model, and the flux σ
/// of u, the field q = σᵀv − τᵀu carries the intensity out of the corner. So for a cutoff χ that is 1 there, Gauss's theorem
/// gives K = ∫ χ q·n over the sides − ∫ ∇χ·q − ∫ χ div q, where div q = v·(c u − f) + σ : ∇v − τ : ∇u. In elasticity this is the
/// interaction integral. Only the term with ∇χ is left where there are no data and the model is exact.
/// </summary>
internal sealed class RingIntegrand(CornerRules rules, Ring ring, RingField field, Mode[] duals, Layers layers)
{
    private readonly Form form = rules.Form;
    private readonly double[] moduli = new double[rules.Materials.Count];
    private readonly double[] weights = new double[layers.Count], slopes = new double[layers.Count];

    public RingSums[] Sums { get; } = Array.ConvertAll(duals, _ => new RingSums(layers.Count));

    public Extras Extras { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddCell(RingCell cell, RingRule rule)
    {
        (Medium medium, bool varies) = (duals[0].Junction.Wedges[cell.Wedge].Medium, form.Varies(cell.Cell));
        Point heights = Heights(cell);
        Point rise = heights.X * cell.Normals[0] + heights.Y * cell.Normals[1] + heights.Z * cell.Normals[2];
        foreach ((Point barycentric, double part) in rule.In(cell, medium.Straightening))
        {
            RingPoint point = cell.At(barycentric);
            (FieldValue u, FieldValue exact) = field.At(cell, barycentric, point);
            Point place = RingCell.Inside(ring.Fan.Position, point.Offset);
            double weight = part * cell.Area * point.Jacobian.Determinant, reaction = form.Reaction(cell.Cell, place);
            Point source =
                (form.HasSource && form.Exact is null ? form.Source(cell.Cell, place) : default) - reaction * field.AtCorner;
            bool differs = varies && Differs(cell, place, point.Model.Length);
            Matrix2 flux = differs ? Flux(u.Gradient) : medium.Flux(u.Gradient), inverse = point.Jacobian.Inverse;
            Matrix2? toModel = cell.Tangent * inverse;
            Polar polar = Polar.Of(point.Model, cell.Angle);
            bool isLayered = differs || toModel is not null || reaction != 0 || source != default || form.Exact is not null;
            Prepare(isLayered, polar.Radius, (source == default ? 0 : Extras.Source) | (reaction == 0 ? 0 : Extras.Reaction));
            (double depth, Point descent) = (Point.Dot(heights, barycentric), inverse.Transposed * rise);
            for (int j = 0; j < duals.Length; j++)
            {
                (FieldValue v, Matrix2 dualFlux) = Dual(j, cell, polar, toModel);
                double power = Layers.Whole(depth, Flatness(j) - 1);
                Point q = flux.Transposed * v.Value - dualFlux.Transposed * u.Value;
                double regular = weight * Flatness(j) * power * Point.Dot(descent, q);
                (Sums[j].Regular, Sums[j].Size) = (Sums[j].Regular + regular, Sums[j].Size + Math.Abs(regular));
                if (isLayered)
                {
                    double mismatch = differs || toModel is not null
                        ? Matrix2.Dot(dualFlux, u.Gradient) - Matrix2.Dot(flux, v.Gradient)
                        : 0;
                    double solved = mismatch - reaction * Point.Dot(v.Value, u.Value);
                    Add(Sums[j], weight * Point.Dot(v.Value, source), weight * solved, power * depth);
                }

                if (form.Exact is not null)
                {
                    Matrix2 exactFlux = differs ? Flux(exact.Gradient) : medium.Flux(exact.Gradient);
                    Point outward = toModel?.Transposed * polar.Direction ?? polar.Direction;
                    AddExact(
                        Sums[j], weight * (Point.Dot(v.Value, exactFlux * outward) - Point.Dot(exact.Value, dualFlux * outward)));
                }
            }
        }
    }

    /// <summary>On a side, q·n needs only data: v is 0 in the fixed components, and τn in the others.</summary>
    public void AddSide(RingCell cell, int side, SideCondition condition, RingRule rule, double noise)
    {
        (Matrix2 held, Point heights) = (SideData.Held(condition), Heights(cell));
        foreach ((Point barycentric, double part) in rule.On(cell, side))
        {
            RingPoint point = cell.At(barycentric);
            Matrix2 inverse = point.Jacobian.Inverse;
            Point normal = -2 * cell.Area * point.Jacobian.Determinant * (inverse.Transposed * cell.Normals[side]);
            double weight = part * normal.Length;
            normal = normal.Unit;
            SideValues data = rules.Data.At(condition, cell.Cell, ring.Fan.Position, point.Offset, normal);
            (Point value, Point load) = (held * (data.Value - field.AtCorner), data.Load - data.Transfer * field.AtCorner);
            (value, load) = (form.Exact is null && value.Length > noise ? value : default, load - held * load);
            Point loss = data.Transfer == 0 ? default : data.Transfer * field.At(cell, barycentric, point).Field.Value;
            Polar polar = Polar.Of(point.Model, cell.Angle);
            Prepare(true, polar.Radius,
                (value == default && load == default ? 0 : Extras.SideData) | (data.Transfer == 0 ? 0 : Extras.Variation));
            for (int j = 0; j < duals.Length; j++)
            {
                (FieldValue v, Matrix2 dualFlux) = Dual(j, cell, polar, cell.Tangent * inverse);
                double known = weight * (Point.Dot(v.Value, load) - Point.Dot(value, dualFlux * normal));
                double rest = Layers.Whole(Point.Dot(heights, barycentric), Flatness(j));
                Sums[j].Size += Math.Abs(known * rest);
                Add(Sums[j], known, -weight * Point.Dot(v.Value, loss), rest);
            }
        }
    }

    /// <summary>
    /// χ = 1 − h^m, where h is linear on each cell and about r over the radius. So the adjoint solution is smooth on each cell,
    /// which gives the intensity twice the order of the error.
    /// </summary>
    private Point Heights(RingCell cell) => Point.Min(1 / ring.Radius * cell.Radii, new Point(1, 1, 1));

    /// <summary>The m for which (1 − χ)·v is at least like r² at the corner.</summary>
    private int Flatness(int dual) => 2 + (int)Math.Ceiling(-duals[dual].Exponent.Real);

    private bool Differs(RingCell cell, Point place, double radius)
    {
        form.Moduli(cell.Cell, place, moduli);
        bool differs = !MaterialLimits.AreAlike(moduli, ring.ModuliOf(cell.Wedge), 1e-14);
        if (differs && radius < layers.First / 4 && !MaterialLimits.AreAlike(moduli, ring.ModuliOf(cell.Wedge)))
        {
            bool isRough = radius < 1e-4 * ring.RootSize && !MaterialLimits.AreAlike(moduli, ring.ModuliOf(cell.Wedge), 0.01);
            Extras |= Extras.Variation | (isRough ? Extras.Roughness : 0);
        }

        return differs;
    }

    private Matrix2 Flux(in Matrix2 gradient)
    {
        (Simplex rows, Simplex fluxes) = (default, default);
        (rows[0], rows[1]) = (new Point(gradient.XX, gradient.XY), new Point(gradient.YX, gradient.YY));
        CellLaw.Apply(moduli, 2, form.Components, rows, ref fluxes);
        return Matrix2.OfRows(fluxes[0], fluxes[1]);
    }

    /// <summary>v with its true gradient, and τ by Piola's transform, which keeps it free of divergence.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (FieldValue Dual, Matrix2 Flux) Dual(int dual, RingCell cell, in Polar at, in Matrix2? toModel)
    {
        FieldValue v = at.LogRadius * duals[dual].Exponent.Real < 500 ? duals[dual].At(cell.Wedge, at) : default;
        Matrix2 flux = duals[dual].Junction.Wedges[cell.Wedge].Medium.Flux(v.Gradient);
        return toModel is { } map
            ? (v with { Gradient = v.Gradient * map }, map.Determinant * (flux * map.Inverse.Transposed))
            : (v, flux);
    }

    private void Prepare(bool isLayered, double radius, Extras met)
    {
        Extras |= radius < layers.First / 4 ? met : 0;
        if (isLayered)
        {
            layers.Weights(radius, weights, slopes);
        }
    }

    /// <summary>Adds terms with the weight χ, as the layers' weights less 1 − χ.</summary>
    private void Add(RingSums sums, double known, double solved, double rest)
    {
        (sums.Regular, sums.AllSolved) = (sums.Regular - (known + solved) * rest, sums.AllSolved + solved);
        for (int layer = 0; layer < weights.Length; layer++)
        {
            sums.Known[layer] += known * weights[layer];
            sums.Solved[layer] += solved * weights[layer];
        }
    }

    /// <summary>The intensity of a manufactured u itself: what its q carries through each layer.</summary>
    private void AddExact(RingSums sums, double outflow)
    {
        sums.Size += Math.Abs(outflow * slopes[0]);
        for (int layer = 0; layer < slopes.Length; layer++)
        {
            sums.Known[layer] += outflow * slopes[layer];
        }
    }
}
