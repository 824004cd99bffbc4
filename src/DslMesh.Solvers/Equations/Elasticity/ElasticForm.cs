using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>An <see cref="Elasticity"/> problem on one mesh: σ = 2μ ε + λ tr ε.</summary>
internal sealed class ElasticForm : SingularForm
{
    /// <summary>From about this (λ + 2μ)/μ on, which is ν = 0.45, elements below degree 4 are too stiff.</summary>
    private const double Locking = 10.9;

    private static readonly EquationWords OwnWords = new("The stiffness", "E and the loads", "support");

    private readonly ByGroup<Material> materials;
    private readonly Lazy<FacetConditions> facets;

    /// <exception cref="ArgumentException">A group is unknown, a cell has no material, or u does not suit the mesh.</exception>
    public ElasticForm(Elasticity problem, Mesh mesh, CancellationToken cancellationToken)
        : base(mesh, mesh?.Dimension ?? 0, problem.Exact?.Components, cancellationToken)
    {
        (Problem, materials) = (problem, new ByGroup<Material>(Mesh, problem.Materials, problem.Material, "material"));
        if (Mesh.Dimension == 3 && problem.Plane == Plane.Stress)
        {
            throw new ArgumentException("Plane stress needs a 2D mesh, and this one is 3D.");
        }

        HashSet<Material> used = problem.Materials.Count == 0 ? [MaterialOf(0)] : [.. Mesh.FirstCells[..^1].Select(MaterialOf)];
        Contrast = used.Max(material => material.Shear) / used.Min(material => material.Shear);
        Anisotropy = used.Max(material => 2 + material.Lambda(Plane) / material.Shear);
        ElasticCondition rest = problem.Exact is null ? ElasticCondition.Free(_ => true) : ElasticCondition.Fixed(_ => true);
        facets = new(() => new FacetConditions(
            Mesh, [.. problem.Boundary.Select(condition => condition.In(Components))], rest.In(Components), combine: true));
    }

    public Elasticity Problem { get; }

    public Plane Plane => Problem.Plane;

    public override FacetConditions Facets => facets.Value;

    public override SolverLimits Limits => new(Problem.Tolerance, Problem.MaxIterations);

    public override EquationWords Words => OwnWords;

    public override double Contrast { get; }

    public override double Anisotropy { get; }

    public override bool HasSource => Problem.Force is not null;

    public override int MotionCount => Components == 2 ? 3 : 6;

    public override int LeastDegree => Anisotropy > Locking ? 4 : 1;

    public override string LowDegreeNote =>
        "A material is nearly incompressible, and elements below degree 4 then lock: they are far too stiff. "
        + "Use degree 4 or more.";

    private double Size => (Mesh.Coarse.Bounds.High - Mesh.Coarse.Bounds.Low).MaxNorm;

    public Material MaterialOf(int cell) => materials[cell] ?? throw new ArgumentException(
        $"The cell at {SamplePoints.OfCell(Mesh, Mesh.CoarseCell(cell), cell)} has no material. "
        + "Give one to its group, or to all cells.");

    public override double Stiffness(int cell) => 2 * MaterialOf(cell).Shear;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Moduli(int cell, Point position, Span<double> moduli)
    {
        (double mu, double lambda, int d) = (MaterialOf(cell).Shear, MaterialOf(cell).Lambda(Plane), Components);
        moduli[..(d * d * d * d)].Clear();
        for (int a = 0; a < d; a++)
        {
            for (int b = 0; b < d; b++)
            {
                moduli[(a * d + a) * d * d + b * d + b] += lambda;
                moduli[(a * d + b) * d * d + a * d + b] += mu;
                moduli[(a * d + b) * d * d + b * d + a] += mu;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Sources(int cell, int each, ReadOnlySpan<Point> positions, Span<Point> values)
    {
        for (int i = 0; i < positions.Length; i++)
        {
            Point force = Problem.Force?.Invoke(positions[i]) ?? default;
            values[i] = force.IsFinite ? force : throw NotFinite(force, positions[i]);
        }

        static ArgumentException NotFinite(Point force, Point position) =>
            new($"The body force is {force} at {position}. It must be finite inside every cell.");
    }

    /// <summary>The translations, then the rotations.</summary>
    public override Point Motion(int motion, Point offset) =>
        motion < Components ? Axes.Unit(motion) : Point.Cross(Axes.Unit(Components == 2 ? 2 : motion - 3), offset);

    public override CornerRules NewRules() => new ElasticCorners(this);

    /// <summary>σ from the gradient of each component in a cell.</summary>
    public SymmetricTensor Stress(int cell, Point x, Point y, Point z)
    {
        double mu = MaterialOf(cell).Shear, pressure = MaterialOf(cell).Lambda(Plane) * (x.X + y.Y + z.Z);
        return new SymmetricTensor(
            pressure + 2 * mu * x.X, pressure + 2 * mu * y.Y, Plane == Plane.Stress ? 0 : pressure + 2 * mu * z.Z,
            mu * (x.Y + y.X), mu * (x.Z + z.X), mu * (y.Z + z.Y));
    }

    public SymmetricTensor Stress(VectorLagrangeFunction displacement, Point point)
    {
        (int cell, (Point x, Point y, Point z)) = (Probes.Cell(displacement.Mesh, point), displacement.Gradient(point));
        return Stress(cell, x, y, z);
    }

    public override ArgumentException Unbalanced(string part, Point centre, double[][] free, double[] work)
    {
        Point force = Translation(work), moment = Rotation(work);
        string torque = Components == 2 ? Invariant($"{moment.Z:G6}") : Rounded(moment).ToString();
        List<string> left = [];
        left.AddRange(force == default ? [] : [$"the force {Rounded(force)}"]);
        left.AddRange(moment == default ? [] : [$"the moment {torque} about {Rounded(centre, Size)}"]);
        return new(
            $"{part} is free to {string.Join(" and to ", free.Select(motion => Describe(motion, centre)))}, and its loads do not "
            + $"balance: {string.Join(" and ", left)} {(left.Count > 1 ? "are" : "is")} left. "
            + "Add a support, or balance the loads.");
    }

    private static Point Rounded(Point vector, double scale = 0) =>
        vector == default ? vector : vector.Rounded(Math.Max(vector.MaxNorm, scale));

    private static string Direction(Point vector)
    {
        Point unit = Rounded(1 / vector.Length * vector);
        return unit.MaxNorm < 1 ? unit.ToString() : Math.Abs(unit.X) == 1 ? "x" : Math.Abs(unit.Y) == 1 ? "y" : "z";
    }

    private string Describe(double[] motion, Point centre)
    {
        (Point shift, Point turn) = (Translation(motion), Rotation(motion));
        if (turn.Length * Size < 1e-6 * shift.Length)
        {
            return $"move along {Direction(shift)}";
        }

        Point pivot = Rounded(centre + 1 / Point.Dot(turn, turn) * Point.Cross(turn, shift), Size);
        return Components == 2 ? $"rotate about {pivot}" : $"rotate about the axis along {Direction(turn)} through {pivot}";
    }

    private Point Translation(double[] motion) => new(motion[0], motion[1], Components == 2 ? 0 : motion[2]);

    private Point Rotation(double[] motion) => Components == 2 ? new(0, 0, motion[2]) : new(motion[3], motion[4], motion[5]);
}
