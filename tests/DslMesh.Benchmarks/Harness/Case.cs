namespace DslMesh.Benchmarks;

/// <summary>A benchmark. To add one, derive a class with a parameterless constructor anywhere in this project.</summary>
/// <param name="name">Its name on the command line.</param>
/// <param name="order">Its place in the table.</param>
internal abstract class Case(string name, int order)
{
    public static IEnumerable<Case> All => typeof(Case).Assembly.GetTypes()
        .Where(type => type.IsSubclassOf(typeof(Case)) && !type.IsAbstract)
        .Select(type => (Case)Activator.CreateInstance(type)!)
        .OrderBy(c => c.Order);

    public string Name => name;

    private int Order => order;

    /// <summary>Does our side of the work, in a process of its own that starts with one thread.</summary>
    public abstract Figures Measure(string variant);

    /// <summary>Has both sides measured, checks that they did the same work, and gives the rows of the table.</summary>
    public abstract IEnumerable<Row> Compare(Runner runner);

    protected static void RequireSame(string what, double ours, double? theirs, double relativeTolerance = 0)
    {
        if (theirs is double expected && !(Math.Abs(ours - expected) <= relativeTolerance * Math.Abs(expected)))
        {
            throw new InvalidOperationException($"The two sides did different work: {what} is {ours} against {expected}.");
        }
    }
}
