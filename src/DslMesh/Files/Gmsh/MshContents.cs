namespace DslMesh;

/// <summary>What an MSH file holds, before it is judged as a mesh.</summary>
internal sealed class MshContents(string path)
{
    private readonly MshElements[] elements = [.. Enum.GetValues<MshShape>().Select(shape => new MshElements(shape))];
    private readonly HashSet<string> noticed = [];

    public string Path => path;

    /// <summary>If there is one, it gets the elements in place of this.</summary>
    public IMshListener? Listener { get; init; }

    /// <summary>If there is one, it keeps the nodes of elements of order 2 and more.</summary>
    public MshCurves? Curves { get; init; }

    public MshNodes Nodes { get; } = new();

    public Dictionary<(int Dimension, int Number), string> GroupNames { get; } = [];

    /// <summary>The physical groups of each owner of elements.</summary>
    public Dictionary<(int Dimension, int Owner), int[]> Groups { get; } = [];

    /// <summary>What was dropped or changed, each said once.</summary>
    public List<string> Notices { get; } = [];

    public bool HasHigherOrder { get; set; }

    /// <summary>Whether the physical tag 0 may be a group that someone has made, and no mere filler.</summary>
    public bool MayMeanTagZero { get; set; }

    public MshBisectionOrder? BisectionOrder { get; set; }

    public MshElements this[MshShape shape] => elements[(int)shape];

    public int[] GroupsOf(int dimension, int owner) => Groups.GetValueOrDefault((dimension, owner), []);

    public void Notice(string text)
    {
        if (noticed.Add(text))
        {
            Notices.Add(text);
        }
    }

    public InvalidDataException Error(string cause) => new($"{path}: {cause}");
}
