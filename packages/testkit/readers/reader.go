// Prints what go-ini finds in each file of a JSON list. The argument names an option to turn on.
package main

import (
	"encoding/json"
	"os"

	"gopkg.in/ini.v1"
)

func main() {
	options := ini.LoadOptions{
		IgnoreContinuation:  os.Args[1] == "IgnoreContinuation",
		IgnoreInlineComment: os.Args[1] == "IgnoreInlineComment",
	}
	var paths []string
	json.NewDecoder(os.Stdin).Decode(&paths)
	answers := []any{}
	for _, path := range paths {
		file, err := ini.LoadSources(options, path)
		if err != nil {
			answers = append(answers, err.Error())
			continue
		}
		rows := [][]string{}
		for _, section := range file.Sections() {
			for _, key := range section.Keys() {
				rows = append(rows, []string{section.Name(), key.Name(), key.Value()})
			}
		}
		answers = append(answers, rows)
	}
	json.NewEncoder(os.Stdout).Encode(answers)
}
